// Moves the adapted luminance towards the mean of the meter's cells.
#include "include/level.glsl"
uniform sampler2D textureSampler;
uniform float pace;

void main() {
  float sum = 0.0;
  for (int y = 0; y < 8; y++) {
    for (int x = 0; x < 8; x++) {
      sum += readLevel(textureSampler, (vec2(float(x), float(y)) + 0.5) / 8.0).r;
    }
  }
  vec2 bytes = floor(255.0 * texture2D(textureSampler, vec2(0.5 / 16.0)).gb + 0.5);
  float steps = mix(bytes.x + bytes.y / 255.0, 255.0 * sum / 64.0, pace);
  gl_FragColor = vec4(floor(steps) / 255.0, fract(steps), 0.0, 1.0);
}
