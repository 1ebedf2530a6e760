// Reads a picture that mixes lit surfaces, which still need the scene's image processing, with finished colours.
// src/color/mixedPicture.ts describes what it holds.
#ifdef MIXED
// The curve of src/color/lightCurve.ts, written as what it adds to a stored value, which takes fewer instructions.
// xyz are linear - 1, square + shoulder, and shoulder. From the stored value w on, the curve is a straight line.
uniform lightCurve: vec4f;
// x is the value that is stored for black, and y is 0.5 over the light that counts as white.
// z is the peak (largest stored channel) that an alpha of 0 marks as lit. It is 0 if alpha holds no marks.
// w is the least peak that is stored as light.
uniform mixedPicture: vec4f;

// A colour far above white can only be light, marked or not.
fn brightShare(color: vec3f) -> f32 {
  return peak(color) * uniforms.mixedPicture.y - 1.0;
}

// How much of a pixel of the scene's target is lit.
fn markedShare(texel: vec4f) -> f32 {
  let marked = (uniforms.mixedPicture.z - uniforms.mixedPicture.z * texel.a) / max(peak(texel.rgb), 1e-4);
  return clamp(max(marked, brightShare(texel.rgb)), 0.0, 1.0);
}

// The same for a pixel that an earlier pass has decoded to linear light, with `carryingAlpha` as its alpha.
// That alpha stays close to 1, since effects may take it for coverage.
fn carriedShare(texel: vec4f) -> f32 {
  let carried = select(1.5 - 32.0 * (1.0 - texel.a), 1.0, texel.a < 0.94);
  return clamp(max(sign(uniforms.mixedPicture.z) * carried, brightShare(texel.rgb)), 0.0, 1.0);
}

fn carryingAlpha(share: f32) -> f32 {
  return 1.0 - (1.5 - share) / 32.0;
}

// The curve goes from about gamma 2.2 for finished colours to `lightCurve` for lit ones.
// The first has a linear term of 0, a square one of 0.76 and a shoulder of 0.24.
fn curveFor(share: f32) -> vec4f {
  return mix(vec4f(-1.0, 1.0, 0.24, 1.0), uniforms.lightCurve, share);
}

fn curveLight(value: vec3f, terms: vec4f) -> vec3f {
  let low = min(value, terms.www);
  return value + low * ((terms.x + terms.y * low) / (1.0 - terms.z * low));
}

fn decodeMixed(color: vec3f, share: f32) -> vec3f {
  return curveLight(max(color - share * uniforms.mixedPicture.x, vec3f(0.0)), curveFor(share));
}

fn encodeMixed(light: vec3f, share: f32) -> vec3f {
  let terms = curveFor(share);
  let low = clamp(light, vec3f(1e-12), curveLight(terms.www, terms));
  let slope = (terms.x + 1.0) + terms.z * low;
  let value = 2.0 * low / (slope + sqrt(slope * slope + 4.0 * (terms.y - terms.z) * low));
  return share * uniforms.mixedPicture.x + value + max(light - low, vec3f(0.0));
}
#endif

// A pixel of the scene's target as linear light.
fn decodePixel(texel: vec4f) -> vec3f {
#ifdef MIXED
  return decodeMixed(texel.rgb, markedShare(texel));
#else
  return decodeScene(texel.rgb);
#endif
}
