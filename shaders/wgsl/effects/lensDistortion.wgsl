#define HOOK_WARP
uniform lensFrame: vec4f; // the centre, and the share of the bend along each axis
uniform lensBend: vec3f; // barrel, pincushion, and the inverse of the scale

// At scale 1, neither distortion reads outside the picture: the barrel is zoomed in until its corners fit.
fn warp(uv: vec2f) -> vec2f {
  let bend = uniforms.lensBend;
  let away = (uv - uniforms.lensFrame.xy) * bend.z;
  let radius2 = 2.0 * dot(away, away);
  let stretch = (1.0 + bend.x * radius2) / ((1.0 + bend.x) * (1.0 + bend.y * radius2));
  return uniforms.lensFrame.xy + away * mix(vec2f(1.0), vec2f(stretch), uniforms.lensFrame.zw);
}
