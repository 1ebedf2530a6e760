#include "../include/taps.glsl"

void main() {
  gl_FragColor = 0.4026 * tap(0.0, 0.0) + 0.2442 * (tap(-1.0, -1.0) + tap(1.0, 1.0)) + 0.0545 * (tap(-2.0, -2.0) + tap(2.0, 2.0));
}
