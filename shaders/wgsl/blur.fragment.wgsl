#include "include/level.wgsl"
var textureSampler: texture_2d<f32>;
var textureSamplerSampler: sampler;
uniform tapStep: vec2f;
uniform edges: vec4f;
varying vSource: vec2f;

// The weighted colour, with the weight in alpha.
fn tap(x: f32, y: f32, weight: f32) -> vec4f {
  let color = readLevel(textureSampler, textureSamplerSampler, reflectInto(uniforms.edges, fragmentInputs.vSource + vec2f(x, y) * uniforms.tapStep));
#ifdef ANTI_FLICKER
  // Karis's average, which keeps a lone bright texel from dominating its neighbours.
  return vec4f(color, 1.0) * weight / (1.0 + max(color.r, max(color.g, color.b)));
#else
  return vec4f(color, 1.0) * weight;
#endif
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = $TAPS;
#ifdef ANTI_FLICKER
  sum /= sum.a;
#endif
  fragmentOutputs.color = levelTexel(sum.rgb);
}
