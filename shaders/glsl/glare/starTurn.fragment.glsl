// Turns the light into the tiles. The tents over neighbouring texels sum to 1, so no light flickers.
#include "source.glsl"
#include "tiles.glsl"
uniform vec2 reads; // the size of the source's texels, and how many of them make a row's height
varying vec2 vTexel;

void main() {
  vec2 offset = offsetOf(vTexel);
  vec2 direction = directionOf(vTexel);
  // At this spacing each read lies one texel further along the nearer axis, so all texels weigh the same.
  float spacing = reads.x * max(abs(direction.x), abs(direction.y));
  float first = ceil((offset.x - tile.z) / spacing);
  float lit = nearPicture(offset, direction) * float(isLitNear(turned(offset, direction), 0.0));
  float count = lit * (ceil((offset.x + tile.z) / spacing) - first);
  float lines = lit * (2.0 * reads.y - 1.0);

  vec3 sum = vec3(0.0);
  REPEAT(line) {
    float aside = (float(line) + 1.0) / reads.y - 1.0;
    vec2 origin = turned(vec2(0.0, offset.y + aside * tile.w), direction);
    REPEAT(index) {
      float along = (first + float(index)) * spacing;
      vec3 light = lightAt(levelSampler, levelMap, origin + along * direction, 0.05);
      sum += light * (max(tile.z - abs(along - offset.x), 0.0) * (1.0 - abs(aside)));
      LEAVE_AFTER(index, count);
    }
    LEAVE_AFTER(line, lines);
  }
  gl_FragColor = levelTexel(min(sum * (spacing / (tile.z * tile.z * reads.y)), 65000.0));
}
