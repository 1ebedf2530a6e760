// The mean luminance of one of 16x16 cells of the picture, from 8x8 of its pixels.
#include "include/lightInputs.glsl"
#include "include/light.glsl"
#include "include/level.glsl"
varying vec2 vUV;

void main() {
  float sum = 0.0;
  for (int y = 0; y < 8; y++) {
    for (int x = 0; x < 8; x++) {
      vec2 uv = vUV + (vec2(float(x), float(y)) - 3.5) / 128.0;
      sum += min(dot(sceneLight(uv) * exposureAt(uv), vec3(0.2126, 0.7152, 0.0722)), 1.0);
    }
  }
  // Green and blue carry the last frame's luminance over to the pass that replaces it.
  gl_FragColor = vec4(levelTexel(vec3(sum / 64.0)).r, texture2D(adaptationSampler, vec2(0.5)).rg, 1.0);
}
