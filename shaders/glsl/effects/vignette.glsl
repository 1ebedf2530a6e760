#define HOOK_LIGHT
uniform vec4 vignetteShape; // the centre, and the inverse of each radius
uniform float vignetteFalloff;
uniform vec3 vignetteFill;

vec3 shadeLight(vec3 color, vec2 uv) {
  vec2 away = (uv - vignetteShape.xy) * vignetteShape.zw;
  float inside = 1.0 - dot(away, away);
  return mix(vignetteFill, color, inside > 0.0 ? pow(inside, vignetteFalloff) : 0.0);
}
