#define HOOK_SPLIT
uniform aberration: f32;

// The offset grows with the cube of the radius, so the middle of the picture stays sharp.
fn channelShift(uv: vec2f) -> vec2f {
  let away = uv - 0.5;
  return away * (dot(away, away) * uniforms.aberration);
}
