// Reads a picture that mixes lit surfaces, which still need the scene's image processing, with finished colours.
// src/color/mixedPicture.ts describes what it holds.
#ifdef MIXED
// The curve of src/color/lightCurve.ts, written as what it adds to a stored value, which takes fewer instructions.
// xyz are linear - 1, square + shoulder, and shoulder. From the stored value w on, the curve is a straight line.
uniform vec4 lightCurve;
// x is the value that is stored for black, and y is 0.5 over the light that counts as white.
// z is the peak (largest stored channel) that an alpha of 0 marks as lit. It is 0 if alpha holds no marks.
// w is the least peak that is stored as light.
uniform vec4 mixedPicture;

// A colour far above white can only be light, marked or not.
float brightShare(vec3 color) {
  return peak(color) * mixedPicture.y - 1.0;
}

// How much of a pixel of the scene's target is lit.
float markedShare(vec4 texel) {
  float marked = (mixedPicture.z - mixedPicture.z * texel.a) / max(peak(texel.rgb), 1e-4);
  return clamp(max(marked, brightShare(texel.rgb)), 0.0, 1.0);
}

// The same for a pixel that an earlier pass has decoded to linear light, with `carryingAlpha` as its alpha.
// That alpha stays close to 1, since effects may take it for coverage.
float carriedShare(vec4 texel) {
  float carried = texel.a < 0.94 ? 1.0 : 1.5 - 32.0 * (1.0 - texel.a);
  return clamp(max(sign(mixedPicture.z) * carried, brightShare(texel.rgb)), 0.0, 1.0);
}

float carryingAlpha(float share) {
  return 1.0 - (1.5 - share) / 32.0;
}

// The curve goes from about gamma 2.2 for finished colours to `lightCurve` for lit ones.
// The first has a linear term of 0, a square one of 0.76 and a shoulder of 0.24.
vec4 curveFor(float share) {
  return mix(vec4(-1.0, 1.0, 0.24, 1.0), lightCurve, share);
}

vec3 curveLight(vec3 value, vec4 terms) {
  vec3 low = min(value, terms.www);
  return value + low * ((terms.x + terms.y * low) / (1.0 - terms.z * low));
}

vec3 decodeMixed(vec3 color, float share) {
  return curveLight(max(color - share * mixedPicture.x, vec3(0.0)), curveFor(share));
}

vec3 encodeMixed(vec3 light, float share) {
  vec4 terms = curveFor(share);
  vec3 low = clamp(light, vec3(1e-12), curveLight(terms.www, terms));
  vec3 slope = (terms.x + 1.0) + terms.z * low;
  vec3 value = 2.0 * low / (slope + sqrt(slope * slope + 4.0 * (terms.y - terms.z) * low));
  return share * mixedPicture.x + value + max(light - low, vec3(0.0));
}
#endif

// A pixel of the scene's target as linear light.
vec3 decodePixel(vec4 texel) {
#ifdef MIXED
  return decodeMixed(texel.rgb, markedShare(texel));
#else
  return decodeScene(texel.rgb);
#endif
}
