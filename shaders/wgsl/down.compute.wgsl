// One level of the dual filter: 3x3 bilinear reads, or with STEP_DOWN 2x2.
#include "include/dispatch.wgsl"

#ifdef STEP_DOWN
fn reduced(centre: vec2f, texelSize: f32) -> vec3f {
  let box = centre.xyxy + vec4f(-0.75, -0.75, 0.75, 0.75) * texelSize;
  return 0.25 * (readSource(box.xy, texelSize) + readSource(box.zy, texelSize) + readSource(box.xw, texelSize) + readSource(box.zw, texelSize));
}
#else
fn row(centre: vec2f, texelSize: f32) -> vec3f {
  let reach = vec2f(DUAL_REACH * texelSize, 0.0);
  return mix(readSource(centre, texelSize), 0.5 * (readSource(centre - reach, texelSize) + readSource(centre + reach, texelSize)), 2.0 * DUAL_SIDE);
}

fn reduced(centre: vec2f, texelSize: f32) -> vec3f {
  let reach = vec2f(0.0, DUAL_REACH * texelSize);
  return mix(row(centre, texelSize), 0.5 * (row(centre - reach, texelSize) + row(centre + reach, texelSize)), 2.0 * DUAL_SIDE);
}
#endif

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let centre = centreOf(vec2i(id.xy), uniforms.outputGrid, uniforms.picture.z);
  store(id.xy, reduced(centre, 0.5 * uniforms.picture.z));
}
