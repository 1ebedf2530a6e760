// Draws each row of a tile out into rays. One bilinear read serves two columns.
#include "common.wgsl"
#include "tiles.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform taper: vec4f; // 1 over each channel's reach in columns, and the number of reads on a side
uniform streakGain: vec4f; // 1 over each channel's sum of weights, and 1 if a line holds two rays
varying vTexel: vec2f;

fn weightAt(column: f32) -> vec3f {
  var rest = max(1.0 - column * uniforms.taper.rgb, vec3f(0.0));
  rest *= rest;
  return rest * rest;
}

fn turnedLight(column: f32, row: f32) -> vec3f {
  return readLevel(textureSampler, textureSamplerSampler, vec2f(column, row) * uniforms.atlasTexel);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = input.vTexel;
  let count = nearPicture(offsetOf(texel), directionOf(texel)) * uniforms.taper.a;
  // A tile's outermost columns are black.
  let left = tileOf(texel) * uniforms.tile.x + 0.5;
  let right = left + uniforms.tile.x - 1.0;

  // Reading between two rows smooths a ray across for nothing. The join takes the shift back.
  let row = texel.y + 0.5;

  var sum = vec3f(0.0);
  for (var column = 0.0; column < 2.0 * count; column += 2.0) {
    let inner = weightAt(column) * select(1.0, 0.5, column == 0.0);
    let both = inner + weightAt(column + 1.0);
    let away = column + 1.0 - dot(inner, vec3f(1.0)) / max(dot(both, vec3f(1.0)), 1e-20);
    var light = turnedLight(max(texel.x - away, left), row);
    if (uniforms.streakGain.a > 0.0) {
      light += turnedLight(min(texel.x + away, right), row);
    }
    sum += light * both;
  }
  fragmentOutputs.color = levelTexel(min(sum * uniforms.streakGain.rgb, vec3f(65000.0)));
}
