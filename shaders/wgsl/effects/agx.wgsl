#define HOOK_TONE
uniform agxToe: vec4f; // the contrast, the toe's constant, the slope at middle grey, and the scene's exposure
uniform agxShoulder: vec3f; // the factors of the shoulder's numerator and denominator, and the largest output

// The scene's image processing follows and applies its exposure, so that is divided out again.
fn mapTone(light: vec3f) -> vec3f {
  let inset = mat3x3f(0.544815, 0.140417, 0.088810, 0.373787, 0.754138, 0.178872, 0.081398, 0.105445, 0.732318);
  let outset = mat3x3f(1.964887, -0.299313, -0.164353, -0.855988, 1.326398, -0.238184, -0.108899, -0.027085, 1.402537);
  let toe = uniforms.agxToe;
  let shoulder = uniforms.agxShoulder;
  let color = inset * clamp(light * toe.w, vec3f(0.0), vec3f(65000.0));
  let power = pow(min(color, vec3f(0.18)), toe.xxx);
  let above = max(color - 0.18, vec3f(0.0));
  let curved = power / (power + toe.y) + toe.z * above * (1.0 + above * shoulder.x) / (1.0 + above * shoulder.y);
  return clamp(outset * min(curved, shoulder.zzz), vec3f(0.0), shoulder.zzz) / toe.w;
}
