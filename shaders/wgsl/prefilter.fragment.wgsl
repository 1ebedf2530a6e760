#include "include/lightInputs.wgsl"
#include "include/prefilter.wgsl"
#include "include/level.wgsl"
var sceneSamplerSampler: sampler;
varying vSource: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = levelTexel(prefiltered(input.vSource, thresholdScale()));
}
