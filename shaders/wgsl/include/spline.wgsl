// The cubic B-spline of a 2x upsample, as two bilinear reads along each axis (Sigg and Hadwiger).
// A target texel lies a quarter texel from its nearest source texel, so the weights are constants, mirrored by side.
const NEAR_WEIGHT = 262.0 / 384.0;
const NEAR_OFFSET = -0.25 - 27.0 / 262.0;
const FAR_OFFSET = 0.75 + 1.0 / 122.0;

// From a position in source texels to its near read (xy) and its far read (zw).
fn splineReads(position: vec2f) -> vec4f {
  let side = select(vec2f(1.0), vec2f(-1.0), fract(position) < vec2f(0.5));
  return vec4f(position + side * NEAR_OFFSET, position + side * FAR_OFFSET);
}

fn splineSum(nearNear: vec3f, farNear: vec3f, nearFar: vec3f, farFar: vec3f) -> vec3f {
  let far = 1.0 - NEAR_WEIGHT;
  return NEAR_WEIGHT * NEAR_WEIGHT * nearNear + NEAR_WEIGHT * far * (farNear + nearFar) + far * far * farFar;
}
