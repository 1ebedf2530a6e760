// Reads a picture that mixes lit surfaces, which still need the scene's image processing, with finished colours.
// src/color/mixedPicture.ts describes what it holds.
#ifdef MIXED
uniform lightCurve: vec4f; // gain, shoulder, exponent, and the value from which the curve is a straight line
uniform mixedPicture: vec4f; // the black level, the light that counts as white, 1 if alpha marks lit surfaces, the least level that is stored as light

// A colour far above white can only be light, marked or not.
fn brightShare(color: vec3f) -> f32 {
  return 0.5 * peak(color) / uniforms.mixedPicture.y - 1.0;
}

// How much of a pixel of the scene's target is lit.
fn markedShare(texel: vec4f) -> f32 {
  let marked = uniforms.mixedPicture.z * (1.0 - texel.a) / max(peak(texel.rgb), 1e-4);
  return clamp(max(marked, brightShare(texel.rgb)), 0.0, 1.0);
}

// The same for a pixel of linear light. Its alpha stays close to 1, since effects may take it for coverage.
fn carriedShare(texel: vec4f) -> f32 {
  let carried = select(1.5 - 32.0 * (1.0 - texel.a), 1.0, texel.a < 0.94);
  return clamp(max(uniforms.mixedPicture.z * carried, brightShare(texel.rgb)), 0.0, 1.0);
}

fn carryingAlpha(share: f32) -> f32 {
  return 1.0 - (1.5 - share) / 32.0;
}

// The curve goes from gamma 2.2 for finished colours to `lightCurve` for lit ones.
fn curveLight(value: vec3f, share: vec3f) -> vec3f {
  let root = mix(vec3f(1.0), uniforms.lightCurve.xxx, share) * value / (1.0 - share * uniforms.lightCurve.y * value);
  return pow(root, mix(vec3f(2.2), uniforms.lightCurve.zzz, share));
}

fn decodeMixed(color: vec3f, share: vec3f) -> vec3f {
  let value = max(color - share * uniforms.mixedPicture.x, vec3f(0.0));
  let low = min(value, mix(vec3f(1.0), uniforms.lightCurve.www, share));
  return curveLight(low, share) + (value - low);
}

fn encodeMixed(light: vec3f, share: vec3f) -> vec3f {
  let low = clamp(light, vec3f(0.0), curveLight(mix(vec3f(1.0), uniforms.lightCurve.www, share), share));
  let root = pow(low, 1.0 / mix(vec3f(2.2), uniforms.lightCurve.zzz, share));
  let value = root / (mix(vec3f(1.0), uniforms.lightCurve.xxx, share) + share * uniforms.lightCurve.y * root);
  return share * uniforms.mixedPicture.x + value + max(light - low, vec3f(0.0));
}
#endif

// A pixel of the scene's target as linear light.
fn decodePixel(texel: vec4f) -> vec3f {
#ifdef MIXED
  return decodeMixed(texel.rgb, vec3f(markedShare(texel)));
#else
  return decodeScene(texel.rgb);
#endif
}
