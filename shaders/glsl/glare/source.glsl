// Reads two levels of the pyramid. One read of the coarse one tells whether there is any light nearby.
#include "common.glsl"
uniform sampler2D levelSampler;
uniform vec4 levelMap;
uniform sampler2D coarseSampler;
uniform vec4 coarseMap;

// A light has faded by the time it leaves the picture, so its glare does not vanish at once.
float borderFade(vec2 position, float gone, float whole) {
  vec2 inside = smoothstep(gone, whole, halfPicture - abs(position));
  return inside.x * inside.y;
}

vec3 lightAt(sampler2D level, vec4 map, vec2 position, float border) {
  return readLevel(level, position * map.xy + map.zw) * borderFade(position, 0.0, border);
}

vec3 coarseAt(vec2 position) {
  return readLevel(coarseSampler, position * coarseMap.xy + coarseMap.zw);
}

bool isLitNear(vec2 position, float least) {
  return dot(coarseAt(position), vec3(1.0)) > least;
}
