#include "../include/pixels.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform texelSize: vec2f;
uniform edgeOnly: f32;
uniform edgeColor: vec3f;
uniform backgroundColor: vec3f;
varying vUV: vec2f;

fn luminanceAt(x: f32, y: f32) -> f32 {
  var color = saturate(finite(textureSample(textureSampler, textureSamplerSampler, fragmentInputs.vUV + vec2f(x, y) * uniforms.texelSize).rgb));
#ifdef ENCODE
  color = encodeGamma(color);
#endif
  return dot(color, vec3f(0.2125, 0.7154, 0.0721));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  // This is a Sobel filter. Each corner is read once and used for both directions.
  let rising = luminanceAt(1.0, 1.0) - luminanceAt(-1.0, -1.0);
  let falling = luminanceAt(1.0, -1.0) - luminanceAt(-1.0, 1.0);
  let across = rising + falling + 2.0 * (luminanceAt(1.0, 0.0) - luminanceAt(-1.0, 0.0));
  let upright = rising - falling + 2.0 * (luminanceAt(0.0, 1.0) - luminanceAt(0.0, -1.0));
  let base = mix(textureSample(textureSampler, textureSamplerSampler, input.vUV), vec4f(uniforms.backgroundColor, 1.0), uniforms.edgeOnly);
  fragmentOutputs.color = mix(base, vec4f(uniforms.edgeColor, 1.0), min(1.0, abs(across) + abs(upright)));
}
