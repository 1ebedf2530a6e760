#include "include/lightInputs.glsl"
#include "include/light.glsl"
#include "include/level.glsl"
varying vec2 vSource;

void main() {
  float threshold = currentThreshold();
#ifdef QUARTER
  // Each block meets the threshold on its own, so the halo is as strong as at half size.
  vec2 block = sceneSize.zw;
  vec3 light = 0.25 * (blockLight(vSource - block, threshold) + blockLight(vSource + block, threshold)
    + blockLight(vSource + vec2(block.x, -block.y), threshold) + blockLight(vSource + vec2(-block.x, block.y), threshold));
#else
  vec3 light = blockLight(vSource, threshold);
#endif
  gl_FragColor = levelTexel(min(light, 65000.0));
}
