// The cubic B-spline of a 2x upsample, as two bilinear reads along each axis (Sigg and Hadwiger).
// A target texel lies a quarter texel from its nearest source texel, so the weights are constants, mirrored by side.
const float NEAR_WEIGHT = 262.0 / 384.0;
const float NEAR_OFFSET = -0.25 - 27.0 / 262.0;
const float FAR_OFFSET = 0.75 + 1.0 / 122.0;

// From a position in source texels to its near read (xy) and its far read (zw).
vec4 splineReads(vec2 position) {
  vec2 side = vec2(fract(position.x) < 0.5 ? -1.0 : 1.0, fract(position.y) < 0.5 ? -1.0 : 1.0);
  return vec4(position + side * NEAR_OFFSET, position + side * FAR_OFFSET);
}

vec3 splineSum(vec3 nearNear, vec3 farNear, vec3 nearFar, vec3 farFar) {
  float far = 1.0 - NEAR_WEIGHT;
  return NEAR_WEIGHT * NEAR_WEIGHT * nearNear + NEAR_WEIGHT * far * (farNear + nearFar) + far * far * farFar;
}
