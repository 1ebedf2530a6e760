// Moves the adapted luminance towards the mean of the meter's cells.
#include "include/level.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform pace: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = 0.0;
  for (var y = 0; y < 8; y++) {
    for (var x = 0; x < 8; x++) {
      sum += readLevel(textureSampler, textureSamplerSampler, (vec2f(f32(x), f32(y)) + 0.5) / 8.0).r;
    }
  }
  let bytes = round(255.0 * textureLoad(textureSampler, vec2i(0), 0).gb);
  let steps = mix(bytes.x + bytes.y / 255.0, 255.0 * sum / 64.0, uniforms.pace);
  fragmentOutputs.color = vec4f(floor(steps) / 255.0, fract(steps), 0.0, 1.0);
}
