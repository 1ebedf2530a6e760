// The mean log luminance of one of 16x16 cells of the picture, from 8x8 of its pixels, and how much that cell counts.
#include "../include/lightInputs.glsl"
#include "../include/light.glsl"
uniform float blackStops; // the log luminance below which a pixel is black
varying vec2 vUV;

void main() {
  vec2 sum = vec2(0.0);
  for (int y = 0; y < 8; y++) {
    for (int x = 0; x < 8; x++) {
      vec2 uv = vUV + (vec2(float(x), float(y)) - 3.5) / 128.0;
      float stops = log2(clamp(dot(sceneLight(uv), vec3(0.2126, 0.7152, 0.0722)), 1e-9, 65000.0));
      // Finished colours are not exposed, so they have no say.
      float share = finite(vec3(shareOf(fetch(sceneSampler, uv, sceneSize.xy)))).r;
      sum += vec2(stops, 1.0) * smoothstep(0.8, 0.95, share) * smoothstep(0.0, 2.0, stops - blackStops);
    }
  }
  float mean = sum.x / max(sum.y, 1e-6);
#ifdef BYTE_LEVELS
  mean = 1.0 + mean / 16.0;
#endif
  // Blue and alpha carry the last frame's exposure over to the pass that replaces it.
  vec4 last = texture2D(exposureSampler, vec2(0.5));
  gl_FragColor = vec4(mean, sum.y / 64.0, vUV.x < 0.5 ? last.rg : last.ba);
}
