// The mean luminance of one of 16x16 cells of the picture, from 8x8 of its pixels.
#include "include/lightInputs.wgsl"
#include "include/light.wgsl"
varying vUV: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = 0.0;
  for (var y = 0; y < 8; y++) {
    for (var x = 0; x < 8; x++) {
      let uv = input.vUV + (vec2f(f32(x), f32(y)) - 3.5) / 128.0;
      sum += min(dot(sceneLight(uv) * exposureAt(uv), vec3f(0.2126, 0.7152, 0.0722)), 1.0);
    }
  }
  // Green and blue carry the last frame's luminance over to the pass that replaces it.
  fragmentOutputs.color = vec4f(sum / 64.0, textureLoad(adaptationSampler, vec2i(0), 0).rg, 1.0);
}
