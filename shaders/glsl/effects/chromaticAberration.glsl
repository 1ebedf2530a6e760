#define HOOK_SPLIT
uniform float aberration;

// The offset grows with the cube of the radius, so the middle of the picture stays sharp.
vec2 channelShift(vec2 uv) {
  vec2 away = uv - 0.5;
  return away * (dot(away, away) * aberration);
}
