// What all compute shaders share. A grid is a size in texels (xy) and its corner in picture pixels (zw).
struct Uniforms {
  sceneSize: vec4f,
  curve: vec4f,
  @size(16) selectedWeight: vec3f,
  @size(16) selectedSize: vec2f,
  picture: vec4f, // width, height, the output's texel in pixels, and 1 for bicubic
  sourceGrid: vec4f,
  outputGrid: vec4f,
  shares: vec4f,
  levels: array<vec4f, 24>,
}
@group(0) @binding(0) var<uniform> uniforms: Uniforms;
@group(0) @binding(1) var output: texture_storage_2d<rgba16float, write>;
@group(0) @binding(2) var source: texture_2d<f32>;

// Reflects a position in pixels at the picture's edges, as the raster passes do.
fn reflected(position: vec2f) -> vec2f {
  return uniforms.picture.xy - abs(uniforms.picture.xy - abs(position));
}

fn centreOf(texel: vec2i, grid: vec4f, texelSize: f32) -> vec2f {
  return grid.zw + (vec2f(texel) + 0.5) * texelSize;
}

fn inside(texel: vec2i, grid: vec4f) -> vec2i {
  return clamp(texel, vec2i(0), vec2i(grid.xy) - 1);
}

// A source texel, or its mirror image if it lies outside the picture.
fn sourceTexel(texel: vec2i, texelSize: f32) -> vec3f {
  let grid = uniforms.sourceGrid;
  return textureLoad(source, inside(vec2i(floor((reflected(centreOf(texel, grid, texelSize)) - grid.zw) / texelSize)), grid), 0).rgb;
}
