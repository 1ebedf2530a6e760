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

// Where a source texel lies, or its mirror image if it is outside the picture, counted from the first texel's centre.
fn mirrored(texel: vec2i, texelSize: f32) -> vec2f {
  let grid = uniforms.sourceGrid;
  return (reflected(centreOf(texel, grid, texelSize)) - grid.zw) / texelSize - 0.5;
}

fn loadSource(texel: vec2i) -> vec3f {
  return textureLoad(source, inside(texel, uniforms.sourceGrid), 0).rgb;
}

// One fetch, except along the edges, where a mirror image falls between texels.
fn sourceTexel(texel: vec2i, texelSize: f32) -> vec3f {
  let at = mirrored(texel, texelSize);
  let low = vec2i(floor(at));
  let part = fract(at);
  var color = vec3f(0.0);
  for (var corner = select(3, 0, all(part == vec2f(0.0))); corner >= 0; corner--) {
    let side = vec2i(corner & 1, corner >> 1);
    let weights = abs(1.0 - vec2f(side) - part);
    color += weights.x * weights.y * loadSource(low + side);
  }
  return color;
}
