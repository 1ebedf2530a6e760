// A cubic B-spline at any position along one axis, as two bilinear reads: their places (xy) and weights (zw), which are not normalised.
// `spread` adds to its variance, in texels squared.
fn cubicReads(position: f32, spread: f32) -> vec4f {
  let start = floor(position - 0.5);
  let t = position - 0.5 - start;
  let s = 1.0 - t;
  let spline = vec4f(s * s * s, 4.0 + t * t * (3.0 * t - 6.0), 4.0 + s * s * (3.0 * s - 6.0), t * t * t);
  let weights = max(spline + 3.0 * spread * vec4f(s, t - 2.0 * s, s - 2.0 * t, t), vec4f(0.0));
  let pairs = weights.xz + weights.yw;
  return vec4f(start + vec2f(-0.5, 1.5) + weights.yw / pairs, pairs);
}
