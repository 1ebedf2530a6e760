// The halo at its intensity, plus the light of the effects.
#include "common.wgsl"
#include "../include/adaptation.wgsl"
var haloSampler: texture_2d<f32>;
var haloSamplerSampler: sampler;
uniform haloStrength: vec3f; // the intensity, its limit, and the sum of the level weights
#ifdef ADAPTIVE
var adaptationSampler: texture_2d<f32>;
#endif
varying vUV: vec2f;
varying vSource: vec2f;

$FUNCTIONS

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var strength = uniforms.haloStrength.x;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
  let gain = min(strength, uniforms.haloStrength.y) * uniforms.haloStrength.z;
  let halo = readLevel(haloSampler, haloSamplerSampler, input.vSource) * gain;
  let position = (2.0 * input.vUV - 1.0) * uniforms.halfPicture;
  fragmentOutputs.color = levelTexel(min(halo + $CALLS, vec3f(65000.0)));
}
