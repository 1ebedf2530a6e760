// Moves the exposure towards the one that the meter's cells ask for.
// It is kept in three bytes, which span 64 stops. Alpha is 0 until there has been something to meter.
var textureSampler: texture_2d<f32>;
uniform stopLimits: vec4f; // the least and the most stops, the compensation, and its change since the last frame
uniform paces: vec2f; // the share of the way that this frame goes, in a picture that got brighter and in one that got darker

// The mean log luminance of the cells up to about `limit`, and their weight.
fn meanBelow(limit: f32) -> vec2f {
  var sum = vec2f(0.0);
  for (var y = 0; y < 16; y++) {
    for (var x = 0; x < 16; x++) {
      let away = (vec2f(f32(x), f32(y)) - 7.5) / 16.0;
      let cell = textureLoad(textureSampler, vec2i(x, y), 0).rg;
      // These weights add up to about 1.
      let centred = exp(-4.0 * dot(away, away)) / 143.0;
      sum += vec2f(cell.x, 1.0) * cell.y * centred * (1.0 - smoothstep(0.0, 1.0, cell.x - limit));
    }
  }
  return vec2f(sum.x / max(sum.y, 1e-9), sum.y);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let limits = uniforms.stopLimits;
  let whole = meanBelow(100.0);
  let dim = meanBelow(whole.x + 0.5);
  // Bright cells count only once they are a fair part of what is lit, so that a small light moves nothing.
  let mean = mix(whole.x, dim.x, smoothstep(0.8, 0.9, dim.y / max(whole.y, 1e-9)));
  let wanted = min(max(log2(0.18) - mean, limits.x), limits.y);
  // A picture that is all but black tells nothing.
  let trust = smoothstep(0.025, 0.04, whole.y);

  let bytes = round(255.0 * vec4f(textureLoad(textureSampler, vec2i(0), 0).ba, textureLoad(textureSampler, vec2i(15), 0).ba));
  var stops = select(min(max(0.0, limits.x), limits.y), wanted, trust > 0.0);
  if (bytes.a > 0.0) {
    stops = 64.0 * (bytes.r + (bytes.g + bytes.b / 255.0) / 255.0) / 255.0 - 32.0 - limits.z + limits.w;
    stops = mix(stops, wanted, trust * select(uniforms.paces.y, uniforms.paces.x, wanted < stops));
  }

  let high = 255.0 * clamp((stops + limits.z) / 64.0 + 0.5, 0.0, 1.0);
  let middle = 255.0 * fract(high);
  fragmentOutputs.color = vec4f(floor(high) / 255.0, floor(middle) / 255.0, fract(middle), sign(bytes.a + trust));
}
