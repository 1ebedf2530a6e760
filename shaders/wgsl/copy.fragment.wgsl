#include "include/pixels.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
varying vUV: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var color = textureSample(textureSampler, textureSamplerSampler, input.vUV);
  // Gamma is applied before alpha is multiplied in.
  let alpha = select(1.0, min(color.a, 1.0), color.a > 0.0);
#ifdef DECODE
  color = vec4f(decodeScene(color.rgb / alpha) * alpha, color.a);
#endif
#ifdef ENCODE
  color = vec4f(encodeScene(color.rgb / alpha) * alpha, color.a);
#endif
  fragmentOutputs.color = color;
}
