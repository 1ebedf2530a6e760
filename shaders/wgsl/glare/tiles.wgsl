// The star's atlas holds one tile for each line of rays: the picture, turned so that the line runs along the rows.
uniform tile: vec4f; // columns, the row of the picture's centre, and the size of a texel along and across
uniform directions: vec4f; // of the first line, and the turn from each to the next
uniform atlasTexel: vec2f;

fn tileOf(texel: vec2f) -> f32 {
  return floor(texel.x / uniforms.tile.x);
}

// Along and across the tile's line.
fn offsetOf(texel: vec2f) -> vec2f {
  return (texel - vec2f((tileOf(texel) + 0.5) * uniforms.tile.x, uniforms.tile.y)) * uniforms.tile.zw;
}

fn directionOf(texel: vec2f) -> vec2f {
  var direction = uniforms.directions.xy;
  for (var turns = tileOf(texel); turns > 0.0; turns -= 1.0) {
    direction = turned(direction, uniforms.directions.zw);
  }
  return direction;
}

// 0 in a tile's corners, which lie too far outside the picture to be lit or read.
fn nearPicture(offset: vec2f, direction: vec2f) -> f32 {
  let margin = uniforms.tile.z * abs(direction) + 6.0 * uniforms.tile.w;
  return f32(all(abs(turned(offset, direction)) < uniforms.halfPicture + margin));
}
