// Draws each row of a tile out into rays. One bilinear read serves two columns.
#include "common.glsl"
#include "tiles.glsl"
uniform sampler2D textureSampler;
uniform vec4 taper; // 1 over each channel's reach in columns, and the number of reads on a side
uniform vec4 streakGain; // 1 over each channel's sum of weights, and 1 if a line holds two rays
varying vec2 vTexel;

vec3 weightAt(float column) {
  vec3 rest = max(1.0 - column * taper.rgb, 0.0);
  rest *= rest;
  return rest * rest;
}

void main() {
  float count = nearPicture(offsetOf(vTexel), directionOf(vTexel)) * taper.a;
  // A tile's outermost columns are black.
  float left = tileOf(vTexel) * tile.x + 0.5;
  float right = left + tile.x - 1.0;

  // Reading between two rows smooths a ray across for nothing. The join takes the shift back.
  float row = vTexel.y + 0.5;

  vec3 sum = vec3(0.0);
  REPEAT(index) {
    float column = 2.0 * float(index);
    vec3 inner = weightAt(column) * (index == 0 ? 0.5 : 1.0);
    vec3 both = inner + weightAt(column + 1.0);
    float away = column + 1.0 - dot(inner, vec3(1.0)) / max(dot(both, vec3(1.0)), 1e-20);
    vec3 light = readLevel(textureSampler, vec2(max(vTexel.x - away, left), row) * atlasTexel);
    if (streakGain.a > 0.0) {
      light += readLevel(textureSampler, vec2(min(vTexel.x + away, right), row) * atlasTexel);
    }
    sum += light * both;
    LEAVE_AFTER(index, count);
  }
  gl_FragColor = levelTexel(min(sum * streakGain.rgb, 65000.0));
}
