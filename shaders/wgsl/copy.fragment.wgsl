#include "include/pixels.wgsl"
#include "include/mixedPicture.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
varying vUV: vec2f;

fn convert(color: vec3f) -> vec3f {
#ifdef DECODE
  return decodePixel(vec4f(max(color, vec3f(0.0)), 1.0));
#elif defined(ENCODE) && defined(MIXED)
  return encodeMixed(color, clamp(brightShare(color), 0.0, 1.0));
#elif defined(ENCODE)
  return encodeScene(color);
#else
  return color;
#endif
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = textureSample(textureSampler, textureSamplerSampler, input.vUV);
  var color = texel;
#if defined(DECODE) || defined(ENCODE)
  // Gamma is applied before alpha is multiplied in.
  let alpha = select(1.0, min(texel.a, 1.0), texel.a > 0.0);
  color = vec4f(convert(texel.rgb / alpha) * alpha, texel.a);
#endif
#ifdef MIXED
  if (uniforms.mixedPicture.z > 0.0) {
#ifdef DECODE
    color = vec4f(decodePixel(vec4f(max(texel.rgb, vec3f(0.0)), texel.a)), carryingAlpha(markedShare(texel)));
#else
    let share = carriedShare(texel);
    let encoded = encodeMixed(texel.rgb, share);
    color = vec4f(encoded, 1.0 - share * (1.01 * peak(encoded) / uniforms.mixedPicture.z + 0.001));
#endif
  }
#endif
  fragmentOutputs.color = color;
}
