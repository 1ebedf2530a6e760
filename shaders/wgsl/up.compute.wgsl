// Upsamples the coarser result and adds a level's own light, if it has any. shares.xy are the weights of the two.
#include "include/dispatch.wgsl"
#include "include/cubic.wgsl"
@group(0) @binding(4) var own: texture_2d<f32>;

fn upsampled(centre: vec2f, texelSize: f32) -> vec3f {
#ifdef BICUBIC
  let corner = uniforms.sourceGrid.zw;
  let across = cubicReads((centre.x - corner.x) / texelSize, 0.0);
  let upright = cubicReads((centre.y - corner.y) / texelSize, 0.0);
  let box = corner.xyxy + vec4f(across.x, upright.x, across.y, upright.y) * texelSize;
  let below = across.z * readSource(box.xy, texelSize) + across.w * readSource(box.zy, texelSize);
  let above = across.z * readSource(box.xw, texelSize) + across.w * readSource(box.zw, texelSize);
  return (upright.z * below + upright.w * above) / ((across.z + across.w) * (upright.z + upright.w));
#else
  return readSource(centre, texelSize);
#endif
}

fn readOwn(position: vec2f) -> vec3f {
  return textureSampleLevel(own, sourceSampler, position / uniforms.outputGrid.xy, 0.0).rgb;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let centre = centreOf(vec2i(id.xy), uniforms.outputGrid, uniforms.picture.z);
  var sum = uniforms.shares.x * upsampled(centre, 2.0 * uniforms.picture.z);
#if defined(SMOOTH_OWN)
  // The same four reads as in merge.fragment.wgsl.
  let box = vec2f(id.xy).xyxy + vec4f(0.12963, 0.12963, 1.87037, 1.87037);
  sum += 0.25 * uniforms.shares.y * (readOwn(box.xy) + readOwn(box.zy) + readOwn(box.xw) + readOwn(box.zw));
#elif defined(OWN_LEVEL)
  sum += uniforms.shares.y * textureLoad(own, id.xy, 0).rgb;
#endif
  store(id.xy, sum);
}
