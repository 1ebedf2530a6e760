#include "../include/taps.glsl"

void main() {
  gl_FragColor = 0.25 * (tap(-1.0, -1.0) + tap(1.0, -1.0) + tap(-1.0, 1.0) + tap(1.0, 1.0));
}
