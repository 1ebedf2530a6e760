// The star's atlas holds one tile for each line of rays: the picture, turned so that the line runs along the rows.
uniform vec4 tile; // columns, the row of the picture's centre, and the size of a texel along and across
uniform vec4 directions; // of the first line, and the turn from each to the next
uniform vec2 atlasTexel;

float tileOf(vec2 texel) {
  return floor(texel.x / tile.x);
}

// Along and across the tile's line.
vec2 offsetOf(vec2 texel) {
  return (texel - vec2((tileOf(texel) + 0.5) * tile.x, tile.y)) * tile.zw;
}

vec2 directionOf(vec2 texel) {
  vec2 direction = directions.xy;
  float turns = tileOf(texel);
  REPEAT(index) {
    if (float(index) >= turns) break;
    direction = turned(direction, directions.zw);
  }
  return direction;
}

// 0 in a tile's corners, which lie too far outside the picture to be lit or read.
float nearPicture(vec2 offset, vec2 direction) {
  vec2 margin = tile.z * abs(direction) + 6.0 * tile.w;
  return float(all(lessThan(abs(turned(offset, direction)), halfPicture + margin)));
}
