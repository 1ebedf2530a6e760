// What all compute shaders share. A grid is a size in texels (xy) and its corner in picture pixels (zw).
struct Uniforms {
  picture: vec4f, // width, height, the output's texel in pixels, and 1 for bicubic
  sourceGrid: vec4f,
  outputGrid: vec4f,
  shares: vec4f,
  levels: array<vec4f, 24>,
}
@group(0) @binding(0) var<uniform> uniforms: Uniforms;
@group(0) @binding(1) var output: texture_storage_2d<rgba16float, write>;
@group(0) @binding(2) var sourceSampler: sampler;
@group(0) @binding(3) var source: texture_2d<f32>;

// The dual filter's outer reads, as in src/pyramid/filters.ts: their distance in source texels, and their weight.
const DUAL_REACH = 1.5 + 1.0 / 4.2;
const DUAL_SIDE = 4.2 / 18.4;

// Reflects a position in pixels at the picture's edges, as the raster passes do.
fn reflected(position: vec2f) -> vec2f {
  return uniforms.picture.xy - abs(uniforms.picture.xy - abs(position));
}

fn centreOf(texel: vec2i, grid: vec4f, texelSize: f32) -> vec2f {
  return grid.zw + (vec2f(texel) + 0.5) * texelSize;
}

// A bilinear read at a position in pixels.
fn readSource(position: vec2f, texelSize: f32) -> vec3f {
  let grid = uniforms.sourceGrid;
  return textureSampleLevel(source, sourceSampler, (reflected(position) - grid.zw) / (grid.xy * texelSize), 0.0).rgb;
}

fn store(texel: vec2u, color: vec3f) {
  if (all(texel < vec2u(uniforms.outputGrid.xy))) {
    textureStore(output, texel, vec4f(color, 1.0));
  }
}
