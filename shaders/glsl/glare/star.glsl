// The star's part of the join: turns the tiles back, under a binomial blur that gives rays one width at every size.
#include "tiles.glsl"
uniform sampler2D raySampler;
uniform vec4 rays; // lines, gain, reads across a ray, and their spacing in rows

vec3 starLight(vec2 position) {
  vec3 sum = vec3(0.0);
  vec2 direction = directions.xy;
  REPEAT(line) {
    vec2 texel = turned(position, vec2(direction.x, -direction.y)) / tile.zw;
    texel += vec2((float(line) + 0.5) * tile.x, tile.y - 0.5 - 0.5 * (rays.z - 1.0) * rays.w);
    // A volume can blend in part of a ray.
    float weight = min(rays.x - float(line), 1.0);
    REPEAT(index) {
      sum += readLevel(raySampler, texel * atlasTexel) * weight;
      texel.y += rays.w;
      weight *= (rays.z - 1.0 - float(index)) / (float(index) + 1.0);
      LEAVE_AFTER(index, rays.z);
    }
    direction = turned(direction, directions.zw);
    LEAVE_AFTER(line, rays.x);
  }
  return sum * rays.y;
}
