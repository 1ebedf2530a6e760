// The star's part of the join: turns the tiles back, under a binomial blur that gives rays one width at every size.
#include "tiles.wgsl"
var raySampler: texture_2d<f32>;
var raySamplerSampler: sampler;
uniform rays: vec4f; // lines, gain, reads across a ray, and their spacing in rows

fn starLight(position: vec2f) -> vec3f {
  let rays = uniforms.rays;
  var sum = vec3f(0.0);
  var direction = uniforms.directions.xy;
  for (var line = 0.0; line < rays.x; line += 1.0) {
    var texel = turned(position, vec2f(direction.x, -direction.y)) / uniforms.tile.zw;
    texel += vec2f((line + 0.5) * uniforms.tile.x, uniforms.tile.y - 0.5 - 0.5 * (rays.z - 1.0) * rays.w);
    // A volume can blend in part of a ray.
    var weight = min(rays.x - line, 1.0);
    for (var index = 0.0; index < rays.z; index += 1.0) {
      sum += readLevel(raySampler, raySamplerSampler, texel * uniforms.atlasTexel) * weight;
      texel.y += rays.w;
      weight *= (rays.z - 1.0 - index) / (index + 1.0);
    }
    direction = turned(direction, uniforms.directions.zw);
  }
  return sum * rays.y;
}
