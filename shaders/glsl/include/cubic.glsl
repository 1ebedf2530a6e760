// A cubic B-spline at any position along one axis, as two bilinear reads: their places (xy) and weights (zw), which are not normalised.
// `spread` adds to its variance, in texels squared.
vec4 cubicReads(float position, float spread) {
  float start = floor(position - 0.5);
  float t = position - 0.5 - start;
  float s = 1.0 - t;
  vec4 spline = vec4(s * s * s, 4.0 + t * t * (3.0 * t - 6.0), 4.0 + s * s * (3.0 * s - 6.0), t * t * t);
  vec4 weights = max(spline + 3.0 * spread * vec4(s, t - 2.0 * s, s - 2.0 * t, t), 0.0);
  vec2 pairs = weights.xz + weights.yw;
  return vec4(start + vec2(-0.5, 1.5) + weights.yw / pairs, pairs);
}
