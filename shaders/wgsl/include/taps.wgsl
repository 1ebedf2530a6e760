// Reads of a whole picture, alpha included, that keep a bad pixel from spreading.
#include "pixels.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform tapStep: vec2f;
varying vUV: vec2f;

fn tap(x: f32, y: f32) -> vec4f {
  let color = textureSample(textureSampler, textureSamplerSampler, fragmentInputs.vUV + vec2f(x, y) * uniforms.tapStep);
  return vec4f(min(finite(color.rgb), vec3f(65000.0)), min(color.a, 1.0));
}
