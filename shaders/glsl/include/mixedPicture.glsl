// Reads a picture that mixes lit surfaces, which still need the scene's image processing, with finished colours.
// src/color/mixedPicture.ts describes what it holds.
#ifdef MIXED
uniform vec4 lightCurve; // gain, shoulder, exponent, and the value from which the curve is a straight line
uniform vec4 mixedPicture; // the black level, the light that counts as white, 1 if alpha marks lit surfaces, the least level that is stored as light

// A colour far above white can only be light, marked or not.
float brightShare(vec3 color) {
  return 0.5 * peak(color) / mixedPicture.y - 1.0;
}

// How much of a pixel of the scene's target is lit.
float markedShare(vec4 texel) {
  float marked = mixedPicture.z * (1.0 - texel.a) / max(peak(texel.rgb), 1e-4);
  return clamp(max(marked, brightShare(texel.rgb)), 0.0, 1.0);
}

// The same for a pixel of linear light. Its alpha stays close to 1, since effects may take it for coverage.
float carriedShare(vec4 texel) {
  float carried = texel.a < 0.94 ? 1.0 : 1.5 - 32.0 * (1.0 - texel.a);
  return clamp(max(mixedPicture.z * carried, brightShare(texel.rgb)), 0.0, 1.0);
}

float carryingAlpha(float share) {
  return 1.0 - (1.5 - share) / 32.0;
}

// The curve goes from gamma 2.2 for finished colours to `lightCurve` for lit ones.
vec3 curveLight(vec3 value, vec3 share) {
  vec3 root = mix(vec3(1.0), lightCurve.xxx, share) * value / (1.0 - share * lightCurve.y * value);
  return pow(root, mix(vec3(2.2), lightCurve.zzz, share));
}

vec3 decodeMixed(vec3 color, vec3 share) {
  vec3 value = max(color - share * mixedPicture.x, 0.0);
  vec3 low = min(value, mix(vec3(1.0), lightCurve.www, share));
  return curveLight(low, share) + (value - low);
}

vec3 encodeMixed(vec3 light, vec3 share) {
  vec3 low = clamp(light, vec3(0.0), curveLight(mix(vec3(1.0), lightCurve.www, share), share));
  vec3 root = pow(low, 1.0 / mix(vec3(2.2), lightCurve.zzz, share));
  vec3 value = root / (mix(vec3(1.0), lightCurve.xxx, share) + share * lightCurve.y * root);
  return share * mixedPicture.x + value + max(light - low, 0.0);
}
#endif

// A pixel of the scene's target as linear light.
vec3 decodePixel(vec4 texel) {
#ifdef MIXED
  return decodeMixed(texel.rgb, vec3(markedShare(texel)));
#else
  return decodeScene(texel.rgb);
#endif
}
