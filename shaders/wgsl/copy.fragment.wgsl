var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
varying vUV: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var color = textureSample(textureSampler, textureSamplerSampler, input.vUV);
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  let alpha = select(1.0, color.a, color.a > 0.0);
  color = vec4f(pow(color.rgb / alpha, vec3f(2.2)) * alpha, color.a);
#endif
  fragmentOutputs.color = color;
}
