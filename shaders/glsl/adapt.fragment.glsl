// Moves the adapted luminance towards the mean of the meter's cells.
#include "include/level.glsl"
#include "include/adaptation.glsl"
uniform sampler2D textureSampler;
uniform sampler2D adaptationSampler;
uniform float pace;

void main() {
  float sum = 0.0;
  for (int y = 0; y < 8; y++) {
    for (int x = 0; x < 8; x++) {
      sum += readLevel(textureSampler, (vec2(float(x), float(y)) + 0.5) / 8.0).r;
    }
  }
  float steps = 255.0 * mix(readLuminance(adaptationSampler), sum / 64.0, pace);
  gl_FragColor = vec4(floor(steps) / 255.0, fract(steps), 0.0, 1.0);
}
