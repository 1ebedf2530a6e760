// Reads two levels of the pyramid. One read of the coarse one tells whether there is any light nearby.
#include "common.wgsl"
var levelSampler: texture_2d<f32>;
var levelSamplerSampler: sampler;
uniform levelMap: vec4f;
var coarseSampler: texture_2d<f32>;
uniform coarseMap: vec4f;

// A light has faded by the time it leaves the picture, so its glare does not vanish at once.
fn borderFade(position: vec2f, gone: f32, whole: f32) -> f32 {
  let inside = smoothstep(vec2f(gone), vec2f(whole), uniforms.halfPicture - abs(position));
  return inside.x * inside.y;
}

fn lightAt(level: texture_2d<f32>, map: vec4f, position: vec2f, border: f32) -> vec3f {
  return readLevel(level, levelSamplerSampler, position * map.xy + map.zw) * borderFade(position, 0.0, border);
}

fn coarseAt(position: vec2f) -> vec3f {
  return readLevel(coarseSampler, levelSamplerSampler, position * uniforms.coarseMap.xy + uniforms.coarseMap.zw);
}

fn isLitNear(position: vec2f, least: f32) -> bool {
  return dot(coarseAt(position), vec3f(1.0)) > least;
}
