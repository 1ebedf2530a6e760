// Positions are in picture heights from the centre.
#include "../include/level.glsl"
uniform vec2 halfPicture;

// Loops leave at their end: a software rasterizer pays for the round in which one leaves. WebGL1 wants constant bounds.
#if defined(WEBGL2)
#define REPEAT(index) for (int index = 0; true; index++)
#else
#define REPEAT(index) for (int index = 0; index < 256; index++)
#endif
#define LEAVE_AFTER(index, count) if (float(index + 1) >= count) break

vec2 turned(vec2 direction, vec2 turn) {
  return direction * turn.x + vec2(-direction.y, direction.x) * turn.y;
}
