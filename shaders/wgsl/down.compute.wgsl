// One level of the dual filter. A workgroup fetches the 36x36 source texels under its 16x16 outputs once.
// shares.xyz are the kernel's weights along one axis, from the middle outwards.
#include "include/dispatch.wgsl"
#ifdef FROM_SCENE
@group(0) @binding(5) var sceneSamplerSampler: sampler;
@group(0) @binding(6) var sceneSampler: texture_2d<f32>;
@group(0) @binding(7) var adaptationSampler: texture_2d<f32>;
@group(0) @binding(8) var selectedSampler: texture_2d<f32>;
@group(0) @binding(9) var weightSampler: texture_2d<f32>;
#include "include/prefilter.wgsl"
#endif

// Half floats, to fit the 16 kB that every device offers.
var<workgroup> tile: array<vec2u, 1296>;

fn tileTexel(index: u32) -> vec3f {
  return vec3f(unpack2x16float(tile[index].x), unpack2x16float(tile[index].y).x);
}

fn row(start: u32) -> vec3f {
  return mat3x3f(tileTexel(start + 2u) + tileTexel(start + 3u), tileTexel(start + 1u) + tileTexel(start + 4u), tileTexel(start) + tileTexel(start + 5u))
    * uniforms.shares.xyz;
}

fn store(texel: vec2u, rowPairs: mat3x3f) {
  if (all(texel < vec2u(uniforms.outputGrid.xy))) {
    textureStore(output, texel, vec4f(rowPairs * uniforms.shares.xyz, 1.0));
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u, @builtin(local_invocation_index) thread: u32) {
  let texelSize = 0.5 * uniforms.picture.z;
  let corner = vec2i(round((uniforms.outputGrid.zw - uniforms.sourceGrid.zw) / texelSize)) + vec2i(group.xy) * 32 - 2;
#ifdef FROM_SCENE
  let threshold = currentThreshold();
#endif
  for (var index = thread; index < 1296u; index += 128u) {
    let texel = corner + vec2i(vec2u(index % 36u, index / 36u));
#ifdef FROM_SCENE
    // The prefilter exists only here, and is never written to a texture.
    let centre = centreOf(inside(vec2i(round(mirrored(texel, texelSize))), uniforms.sourceGrid), uniforms.sourceGrid, texelSize);
    let color = prefiltered((centre + 0.5 * f32(BLOCKS - 1)) / uniforms.picture.xy, threshold);
#else
    let color = sourceTexel(texel, texelSize);
#endif
    tile[index] = vec2u(pack2x16float(color.rg), pack2x16float(color.bb));
  }
  workgroupBarrier();

  // Each thread makes two texels, one above the other, which share four of their six rows.
  let first = 4u * 36u * local.y + 2u * local.x;
  let shared2 = row(first + 72u);
  let shared3 = row(first + 108u);
  let shared4 = row(first + 144u);
  let shared5 = row(first + 180u);
  let texel = group.xy * 16u + vec2u(local.x, 2u * local.y);
  store(texel, mat3x3f(shared2 + shared3, row(first + 36u) + shared4, row(first) + shared5));
  store(texel + vec2u(0u, 1u), mat3x3f(shared4 + shared5, shared3 + row(first + 216u), shared2 + row(first + 252u)));
}
