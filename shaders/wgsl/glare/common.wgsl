// Positions are in picture heights from the centre.
#include "../include/level.wgsl"
uniform halfPicture: vec2f;

fn turned(direction: vec2f, turn: vec2f) -> vec2f {
  return direction * turn.x + vec2f(-direction.y, direction.x) * turn.y;
}
