#include "include/lightInputs.wgsl"
#include "include/light.wgsl"
#include "include/level.wgsl"
varying vSource: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let threshold = currentThreshold();
#ifdef QUARTER
  // Each block meets the threshold on its own, so the halo is as strong as at half size.
  let block = uniforms.sceneSize.zw;
  let light = 0.25 * (blockLight(input.vSource - block, threshold) + blockLight(input.vSource + block, threshold)
    + blockLight(input.vSource + vec2f(block.x, -block.y), threshold) + blockLight(input.vSource + vec2f(-block.x, block.y), threshold));
#else
  let light = blockLight(input.vSource, threshold);
#endif
  fragmentOutputs.color = levelTexel(min(light, vec3f(65000.0)));
}
