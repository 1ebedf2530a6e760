// The factor of the halo in this frame. It is found here, since only the GPU knows the adapted luminance.
vec3 currentGain() {
  float strength = intensity;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
#ifdef CONSERVING
  strength = min(strength, 1.0);
#endif
  return haloGain.rgb * strength;
}

vec3 readHalo(vec2 uv) {
#ifdef HOOK_WARP
  vec2 at = uv * haloMap.xy + haloMap.zw;
#else
  vec2 at = vSource;
#endif
#ifdef BYTE_LEVELS
  vec3 halo = readLevel(haloSampler, at);
#else
  vec3 halo = texture2D(haloSampler, at).rgb;
#endif
#ifdef LENS
  if (fringe > 0.0) {
    vec2 shift = vec2(fringe * haloMap.x, 0.0);
    halo.r = readLevel(haloSampler, at + shift).r;
    halo.b = readLevel(haloSampler, at - shift).b;
  }
#endif
#ifdef DIRT
  vec3 dirt = 1.0 + texture2D(dirtSampler, (vUV - 0.5) * dirtFit.xy + 0.5).rgb * dirtFit.z;
#ifdef GAMMA_HALO
  halo *= pow(dirt, vec3(2.0 / 2.2));
#else
  halo *= dirt;
#endif
#endif
  return halo;
}

// The halo at its intensity: as light, or with GAMMA_HALO as the square of its gamma value.
vec3 scaledHalo(vec2 uv) {
#ifdef GAMMA_HALO
  return readHalo(uv);
#elif defined(ADAPTIVE)
  return readHalo(uv) * (haloScale.a > 0.0 ? haloScale.rgb : currentGain());
#else
  return readHalo(uv) * haloScale.rgb;
#endif
}

// Noise (the R2 sequence) of under half a step breaks up bands. It fades out with the halo.
float haloNoise(vec3 halo) {
  // Any smooth offset will do.
  // This one lets Adreno's compiler mix these steps with the others, and not wait between them.
#ifdef MIXED
  // On Mali, arithmetic limits this form of the composite, and the number of varyings limits the plain one.
  // So only here does the vertex shader work out the position.
  float position = vNoise + halo.g;
#else
  float position = vUV.x * noiseShape.x + (vUV.y * noiseShape.y + halo.g);
#endif
#ifdef WEBGL2
  float noise = position - round(position);
#else
  float noise = fract(position) - 0.5;
#endif
  return noise * min(noiseShape.z, peak(halo) * 200.0);
}
