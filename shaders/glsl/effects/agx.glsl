#define HOOK_TONE
uniform vec4 agxToe; // the contrast, the toe's constant, the slope at middle grey, and the scene's exposure
uniform vec3 agxShoulder; // the factors of the shoulder's numerator and denominator, and the largest output

// The scene's image processing follows and applies its exposure, so that is divided out again.
vec3 mapTone(vec3 light) {
  mat3 inset = mat3(0.544815, 0.140417, 0.088810, 0.373787, 0.754138, 0.178872, 0.081398, 0.105445, 0.732318);
  mat3 outset = mat3(1.964887, -0.299313, -0.164353, -0.855988, 1.326398, -0.238184, -0.108899, -0.027085, 1.402537);
  vec3 color = inset * clamp(light * agxToe.w, 0.0, 65000.0);
  vec3 power = pow(min(color, 0.18), agxToe.xxx);
  vec3 above = max(color - 0.18, 0.0);
  vec3 curved = power / (power + agxToe.y) + agxToe.z * above * (1.0 + above * agxShoulder.x) / (1.0 + above * agxShoulder.y);
  return clamp(outset * min(curved, agxShoulder.z), 0.0, agxShoulder.z) / agxToe.w;
}
