// The mean log luminance of one of 16x16 cells of the picture, from 8x8 of its pixels, and how much that cell counts.
#include "../include/lightInputs.wgsl"
#include "../include/light.wgsl"
uniform blackStops: f32; // the log luminance below which a pixel is black
varying vUV: vec2f;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var sum = vec2f(0.0);
  for (var y = 0; y < 8; y++) {
    for (var x = 0; x < 8; x++) {
      let uv = input.vUV + (vec2f(f32(x), f32(y)) - 3.5) / 128.0;
      let stops = log2(clamp(dot(sceneLight(uv), vec3f(0.2126, 0.7152, 0.0722)), 1e-9, 65000.0));
      // Finished colours are not exposed, so they have no say.
      let share = finite(vec3f(shareOf(fetch(sceneSampler, uv, uniforms.sceneSize.xy)))).r;
      sum += vec2f(stops, 1.0) * smoothstep(0.8, 0.95, share) * smoothstep(0.0, 2.0, stops - uniforms.blackStops);
    }
  }
  // Blue and alpha carry the last frame's exposure over to the pass that replaces it.
  let last = textureLoad(exposureSampler, vec2i(0), 0);
  fragmentOutputs.color = vec4f(sum.x / max(sum.y, 1e-6), sum.y / 64.0, select(last.ba, last.rg, input.vUV.x < 0.5));
}
