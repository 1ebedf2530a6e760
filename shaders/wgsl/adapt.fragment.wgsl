// Moves the adapted luminance towards the mean of the meter's cells.
#include "include/level.wgsl"
#include "include/adaptation.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
var adaptationSampler: texture_2d<f32>;
uniform pace: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = 0.0;
  for (var y = 0; y < 8; y++) {
    for (var x = 0; x < 8; x++) {
      sum += readLevel(textureSampler, textureSamplerSampler, (vec2f(f32(x), f32(y)) + 0.5) / 8.0).r;
    }
  }
  let steps = 255.0 * mix(readLuminance(adaptationSampler), sum / 64.0, uniforms.pace);
  fragmentOutputs.color = vec4f(floor(steps) / 255.0, fract(steps), 0.0, 1.0);
}
