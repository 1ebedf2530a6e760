// Which of the scene's light enters the pyramid.
#include "pixels.glsl"
#include "mixedPicture.glsl"
#include "adaptation.glsl"

// What the threshold is multiplied by.
float thresholdScale() {
#ifdef ADAPTIVE
  return pow(0.5 + readLuminance(adaptationSampler), 2.2);
#else
  return 1.0;
#endif
}

// How much of a pixel is lit.
float shareOf(vec4 texel) {
#if !defined(MIXED) || defined(HALO_ONLY)
  return 1.0;
#elif defined(DECODE)
  return markedShare(texel);
#else
  return carriedShare(texel);
#endif
}

// What auto exposure multiplies a pixel's light by. Only the lit part is exposed, and `share` measures that part in
// gamma values. So the square root of the exposure is mixed in, and the result is squared.
float exposureFor(float share) {
#ifdef EXPOSED
  float root = mix(1.0, exp2(32.0 * readLuminance(exposureSampler) - 16.0), share);
  return root * root;
#else
  return 1.0;
#endif
}

float exposureAt(vec2 uv) {
  vec4 texel = fetch(sceneSampler, uv, sceneSize.xy);
  return exposureFor(shareOf(vec4(finite(texel.rgb), texel.a)));
}

vec3 aboveThreshold(vec3 color, float scale) {
  float brightness = max(max(color.r, color.g), max(color.b, 1e-9)) / scale;
  float soft = clamp(brightness * kneeCurve.x + kneeCurve.y, 0.0, 1.0);
  return color * (max(soft * kneeCurve.z * soft, brightness * kneeCurve.w - limits.x) / brightness);
}

vec3 capped(vec3 color) {
  return color * (limits.y / max(max(color.r, color.g), max(color.b, limits.y)));
}

vec2 inPicture(vec2 uv) {
  return clamp(uv, 0.0, 0.99999);
}

vec3 sceneLight(vec2 uv) {
  vec4 texel = fetch(sceneSampler, uv, sceneSize.xy);
#ifdef DECODE
  return decodePixel(vec4(finite(texel.rgb), texel.a));
#else
  return finite(texel.rgb);
#endif
}

// Returns a pixel's light that must pass the threshold, and adds the light of selected meshes to `chosen`.
vec3 splitPixel(vec2 uv, inout vec3 chosen) {
  vec3 color = sceneLight(uv);
#ifdef SELECTION
  vec3 own = finite(fetch(selectedSampler, uv, selectedSize.xy).rgb);
  vec3 weight = selectedWeight;
#ifdef SELECTION_WEIGHTS
  weight *= min(finite(fetch(weightSampler, uv, selectedSize.xy).rgb) / max(own, 1e-7), 1.0);
#endif
#ifdef DECODE_SELECTED
  own = decodeScene(own);
#endif
  // An effect may have darkened the scene since.
#ifdef MIXED
  // A see-through surface is in the picture with its finished colour, which may be darker than its light.
  own = min(own, max(color + selectedSize.z, decodeMixed(encodeMixed(color, 0.0), 1.0)));
#else
  own = min(own, color + selectedSize.z);
#endif
  color = max(color - own, 0.0);
  chosen += capped(own * weight * exposureAt(uv));
#endif
  return capped(color * exposureAt(uv));
}

vec3 pixelLight(vec2 uv, float scale) {
  vec3 chosen = vec3(0.0);
  vec3 plain = splitPixel(uv, chosen);
  return aboveThreshold(plain, scale) + chosen;
}
