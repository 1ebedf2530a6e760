// Adds up to five coarser levels to one level's own light. Each is as blurred as it would be after coming up level by level.
#include "include/level.glsl"
#include "include/cubic.glsl"
uniform sampler2D ownSampler;
uniform sampler2D level1;
uniform sampler2D level2;
uniform sampler2D level3;
uniform sampler2D level4;
uniform sampler2D textureSampler;
// For each coarser level, in its texels: the picture's edges, then the inverse of its size, its share and its spread.
uniform vec4 levels[10];
uniform float ownShare;
varying vec2 vUV;
varying vec2 vSource;

vec3 coarser(sampler2D level, vec4 edges, vec4 rest) {
  if (rest.z == 0.0) {
    return vec3(0.0);
  }
  vec2 position = mix(edges.xy, edges.zw, vSource);
  vec4 across = cubicReads(position.x, rest.w);
  vec4 upright = cubicReads(position.y, rest.w);
  vec2 low = reflectInto(edges, vec2(across.x, upright.x)) * rest.xy;
  vec2 high = reflectInto(edges, vec2(across.y, upright.y)) * rest.xy;
  vec3 below = across.z * readLevel(level, low) + across.w * readLevel(level, vec2(high.x, low.y));
  vec3 above = across.z * readLevel(level, vec2(low.x, high.y)) + across.w * readLevel(level, high);
  return rest.z / ((across.z + across.w) * (upright.z + upright.w)) * (upright.z * below + upright.w * above);
}

void main() {
  vec3 sum = ownShare * readLevel(ownSampler, vUV) + coarser(level1, levels[0], levels[1]);
  sum += coarser(level2, levels[2], levels[3]) + coarser(level3, levels[4], levels[5]);
  sum += coarser(level4, levels[6], levels[7]) + coarser(textureSampler, levels[8], levels[9]);
  gl_FragColor = levelTexel(sum);
}
