#define HOOK_LIGHT
uniform vignetteShape: vec4f; // the centre, and the inverse of each radius
uniform vignetteFalloff: f32;
uniform vignetteFill: vec3f;

fn shadeLight(color: vec3f, uv: vec2f) -> vec3f {
  let away = (uv - uniforms.vignetteShape.xy) * uniforms.vignetteShape.zw;
  let inside = 1.0 - dot(away, away);
  return mix(uniforms.vignetteFill, color, select(0.0, pow(inside, uniforms.vignetteFalloff), inside > 0.0));
}
