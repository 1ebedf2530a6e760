// Upsamples the coarser result and adds a level's own light. A workgroup fetches the texels under its 16x16 outputs once.
#include "include/dispatch.wgsl"
@group(0) @binding(3) var own: texture_2d<f32>;

var<workgroup> coarse: array<vec3f, 169>;
#ifdef SMOOTH_OWN
var<workgroup> fine: array<vec3f, 361>;

fn fineRow(start: i32) -> vec3f {
  return fine[start] + 1.7 * (fine[start + 1] + fine[start + 2]) + fine[start + 3];
}
#endif

// The weights of four texels, for a position between the second and the third.
fn spline(t: f32) -> vec4f {
  let s = 1.0 - t;
  let cubic = vec4f(s * s * s, 4.0 + t * t * (3.0 * t - 6.0), 4.0 + s * s * (3.0 * s - 6.0), t * t * t) / 6.0;
  return mix(vec4f(0.0, s, t, 0.0), cubic, uniforms.picture.w);
}

fn coarseRow(start: i32, weights: vec4f) -> vec3f {
  return mat4x3f(coarse[start], coarse[start + 1], coarse[start + 2], coarse[start + 3]) * weights;
}

// An output texel's centre, in source texels counted from the first one's centre.
fn inSource(texel: vec2i) -> vec2f {
  return (centreOf(texel, uniforms.outputGrid, uniforms.picture.z) - uniforms.sourceGrid.zw) / (2.0 * uniforms.picture.z) - 0.5;
}

@compute @workgroup_size(16, 16)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u, @builtin(local_invocation_index) thread: u32) {
  let origin = vec2i(group.xy) * 16;
  let corner = vec2i(floor(inSource(origin))) - 1;
  if (thread < 169u) {
    coarse[thread] = sourceTexel(corner + vec2i(vec2u(thread % 13u, thread / 13u)), 2.0 * uniforms.picture.z);
  }
#ifdef SMOOTH_OWN
  for (var index = thread; index < 361u; index += 256u) {
    fine[index] = textureLoad(own, inside(origin - 1 + vec2i(vec2u(index % 19u, index / 19u)), uniforms.outputGrid), 0).rgb;
  }
#endif
  workgroupBarrier();

  let texel = origin + vec2i(local.xy);
  if (any(texel >= vec2i(uniforms.outputGrid.xy))) {
    return;
  }
  let position = inSource(texel);
  let start = vec2i(floor(position)) - 1 - corner;
  let first = start.y * 13 + start.x;
  let across = spline(fract(position.x));
  let rows = mat4x3f(coarseRow(first, across), coarseRow(first + 13, across), coarseRow(first + 26, across), coarseRow(first + 39, across));
#ifdef SMOOTH_OWN
  let near = i32(local.y * 19u + local.x);
  let light = (fineRow(near) + 1.7 * (fineRow(near + 19) + fineRow(near + 38)) + fineRow(near + 57)) / (5.4 * 5.4);
#else
  let light = textureLoad(own, texel, 0).rgb;
#endif
  textureStore(output, texel, vec4f(uniforms.shares.x * (rows * spline(fract(position.y))) + uniforms.shares.y * light, 1.0));
}
