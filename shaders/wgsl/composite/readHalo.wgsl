// The factor of the halo in this frame. It is found here, since only the GPU knows the adapted luminance.
fn currentGain() -> vec3f {
  var strength = uniforms.intensity;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
#ifdef CONSERVING
  strength = min(strength, 1.0);
#endif
  return uniforms.haloGain.rgb * strength;
}

fn readHalo(uv: vec2f) -> vec3f {
#ifdef HOOK_WARP
  let at = uv * uniforms.haloMap.xy + uniforms.haloMap.zw;
#else
  let at = fragmentInputs.vSource;
#endif
  var halo = textureSample(haloSampler, haloSamplerSampler, at).rgb;
#ifdef LENS
  if (uniforms.fringe > 0.0) {
    let shift = vec2f(uniforms.fringe * uniforms.haloMap.x, 0.0);
    halo.r = readLevel(haloSampler, haloSamplerSampler, at + shift).r;
    halo.b = readLevel(haloSampler, haloSamplerSampler, at - shift).b;
  }
#endif
#ifdef DIRT
  let dirt = 1.0 + textureSample(dirtSampler, dirtSamplerSampler, (fragmentInputs.vUV - 0.5) * uniforms.dirtFit.xy + 0.5).rgb * uniforms.dirtFit.z;
#ifdef GAMMA_HALO
  halo *= pow(dirt, vec3f(2.0 / 2.2));
#else
  halo *= dirt;
#endif
#endif
  return halo;
}

// The halo at its intensity: as light, or with GAMMA_HALO as the square of its gamma value.
fn scaledHalo(uv: vec2f) -> vec3f {
#ifdef GAMMA_HALO
  return readHalo(uv);
#elif defined(ADAPTIVE)
  return readHalo(uv) * (select(currentGain(), uniforms.haloScale.rgb, uniforms.haloScale.a > 0.0));
#else
  return readHalo(uv) * uniforms.haloScale.rgb;
#endif
}

// Noise (the R2 sequence) of under half a step breaks up bands. It fades out with the halo.
fn haloNoise(halo: vec3f) -> f32 {
  // Any smooth offset will do.
  // This one lets Adreno's compiler mix these steps with the others, and not wait between them.
#ifdef MIXED
  // On Mali, arithmetic limits this form of the composite, and the number of varyings limits the plain one.
  // So only here does the vertex shader work out the position.
  let position = fragmentInputs.vNoise + halo.g;
#else
  let position = fragmentInputs.vUV.x * uniforms.noiseShape.x + (fragmentInputs.vUV.y * uniforms.noiseShape.y + halo.g);
#endif
  let noise = position - round(position);
  return noise * min(uniforms.noiseShape.z, peak(halo) * 200.0);
}
