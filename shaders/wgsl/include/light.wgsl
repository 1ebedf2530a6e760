// Which of the scene's light enters the pyramid.
#include "pixels.wgsl"
#include "mixedPicture.wgsl"
#include "adaptation.wgsl"

// What the threshold is multiplied by.
fn thresholdScale() -> f32 {
#ifdef ADAPTIVE
  return pow(0.5 + readLuminance(adaptationSampler), 2.2);
#else
  return 1.0;
#endif
}

// How much of a pixel is lit.
fn shareOf(texel: vec4f) -> f32 {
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
fn exposureFor(share: f32) -> f32 {
#ifdef EXPOSED
  let root = mix(1.0, exp2(32.0 * readLuminance(exposureSampler) - 16.0), share);
  return root * root;
#else
  return 1.0;
#endif
}

fn exposureAt(uv: vec2f) -> f32 {
  let texel = fetch(sceneSampler, uv, uniforms.sceneSize.xy);
  return exposureFor(shareOf(vec4f(finite(texel.rgb), texel.a)));
}

fn aboveThreshold(color: vec3f, scale: f32) -> vec3f {
  let brightness = max(max(color.r, color.g), max(color.b, 1e-9)) / scale;
  let soft = clamp(brightness * uniforms.kneeCurve.x + uniforms.kneeCurve.y, 0.0, 1.0);
  return color * (max(soft * uniforms.kneeCurve.z * soft, brightness * uniforms.kneeCurve.w - uniforms.limits.x) / brightness);
}

fn capped(color: vec3f) -> vec3f {
  return color * (uniforms.limits.y / max(max(color.r, color.g), max(color.b, uniforms.limits.y)));
}

fn inPicture(uv: vec2f) -> vec2f {
  return clamp(uv, vec2f(0.0), vec2f(0.99999));
}

fn sceneLight(uv: vec2f) -> vec3f {
  let texel = fetch(sceneSampler, uv, uniforms.sceneSize.xy);
#ifdef DECODE
  return decodePixel(vec4f(finite(texel.rgb), texel.a));
#else
  return finite(texel.rgb);
#endif
}

// Returns a pixel's light that must pass the threshold, and adds the light of selected meshes to `chosen`.
fn splitPixel(uv: vec2f, chosen: ptr<function, vec3f>) -> vec3f {
  var color = sceneLight(uv);
#ifdef SELECTION
  var own = finite(fetch(selectedSampler, uv, uniforms.selectedSize.xy).rgb);
  var weight = uniforms.selectedWeight;
#ifdef SELECTION_WEIGHTS
  weight *= min(finite(fetch(weightSampler, uv, uniforms.selectedSize.xy).rgb) / max(own, vec3f(1e-7)), vec3f(1.0));
#endif
#ifdef DECODE_SELECTED
  own = decodeScene(own);
#endif
  // An effect may have darkened the scene since.
#ifdef MIXED
  // A see-through surface is in the picture with its finished colour, which may be darker than its light.
  own = min(own, max(color + uniforms.selectedSize.z, decodeMixed(encodeMixed(color, 0.0), 1.0)));
#else
  own = min(own, color + uniforms.selectedSize.z);
#endif
  color = max(color - own, vec3f(0.0));
  *chosen += capped(own * weight * exposureAt(uv));
#endif
  return capped(color * exposureAt(uv));
}

fn pixelLight(uv: vec2f, scale: f32) -> vec3f {
  var chosen = vec3f(0.0);
  let plain = splitPixel(uv, &chosen);
  return aboveThreshold(plain, scale) + chosen;
}
