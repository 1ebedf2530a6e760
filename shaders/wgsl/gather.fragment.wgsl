// Adds up to five coarser levels to one level's own light. Each is as blurred as it would be after coming up level by level.
#include "include/level.wgsl"
#include "include/cubic.wgsl"
var ownSampler: texture_2d<f32>;
var level1: texture_2d<f32>;
var level2: texture_2d<f32>;
var level3: texture_2d<f32>;
var level4: texture_2d<f32>;
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
// For each coarser level, in its texels: the picture's edges, then the inverse of its size, its share and its spread.
uniform levels: array<vec4f, 10>;
uniform ownShare: f32;
varying vUV: vec2f;
varying vSource: vec2f;

fn read(level: texture_2d<f32>, uv: vec2f) -> vec3f {
  return readLevel(level, textureSamplerSampler, uv);
}

fn coarser(level: texture_2d<f32>, index: i32) -> vec3f {
  let edges = uniforms.levels[2 * index];
  let rest = uniforms.levels[2 * index + 1];
  if (rest.z == 0.0) {
    return vec3f(0.0);
  }
  let position = mix(edges.xy, edges.zw, fragmentInputs.vSource);
  let across = cubicReads(position.x, rest.w);
  let upright = cubicReads(position.y, rest.w);
  let low = reflectInto(edges, vec2f(across.x, upright.x)) * rest.xy;
  let high = reflectInto(edges, vec2f(across.y, upright.y)) * rest.xy;
  let below = across.z * read(level, low) + across.w * read(level, vec2f(high.x, low.y));
  let above = across.z * read(level, vec2f(low.x, high.y)) + across.w * read(level, high);
  return rest.z / ((across.z + across.w) * (upright.z + upright.w)) * (upright.z * below + upright.w * above);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = uniforms.ownShare * read(ownSampler, input.vUV) + coarser(level1, 0);
  sum += coarser(level2, 1) + coarser(level3, 2) + coarser(level4, 3) + coarser(textureSampler, 4);
  fragmentOutputs.color = levelTexel(sum);
}
