#define HOOK_WARP
uniform vec4 lensFrame; // the centre, and the share of the bend along each axis
uniform vec3 lensBend; // barrel, pincushion, and the inverse of the scale

// At scale 1, neither distortion reads outside the picture: the barrel is zoomed in until its corners fit.
vec2 warp(vec2 uv) {
  vec2 away = (uv - lensFrame.xy) * lensBend.z;
  float radius2 = 2.0 * dot(away, away);
  float stretch = (1.0 + lensBend.x * radius2) / ((1.0 + lensBend.x) * (1.0 + lensBend.y * radius2));
  return lensFrame.xy + away * mix(vec2(1.0), vec2(stretch), lensFrame.zw);
}
