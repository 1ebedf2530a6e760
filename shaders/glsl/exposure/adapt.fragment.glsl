// Moves the exposure towards the one that the meter's cells ask for.
// It is kept in three bytes, which span 64 stops. Alpha is 0 until there has been something to meter.
precision highp sampler2D;
uniform sampler2D textureSampler;
uniform vec4 stopLimits; // the least and the most stops, the compensation, and its change since the last frame
uniform vec2 paces; // the share of the way that this frame goes, in a picture that got brighter and in one that got darker

// The mean log luminance of the cells up to about `limit`, and their weight.
vec2 meanBelow(float limit) {
  vec2 sum = vec2(0.0);
  for (int y = 0; y < 16; y++) {
    for (int x = 0; x < 16; x++) {
      vec2 away = (vec2(float(x), float(y)) - 7.5) / 16.0;
      vec2 cell = texture2D(textureSampler, away + 0.5).rg;
#ifdef BYTE_LEVELS
      cell.x = 16.0 * cell.x - 16.0;
#endif
      // These weights add up to about 1.
      float centred = exp(-4.0 * dot(away, away)) / 143.0;
      sum += vec2(cell.x, 1.0) * cell.y * centred * (1.0 - smoothstep(0.0, 1.0, cell.x - limit));
    }
  }
  return vec2(sum.x / max(sum.y, 1e-9), sum.y);
}

void main() {
  vec2 whole = meanBelow(100.0);
  vec2 dim = meanBelow(whole.x + 0.5);
  // Bright cells count only once they are a fair part of what is lit, so that a small light moves nothing.
  float mean = mix(whole.x, dim.x, smoothstep(0.8, 0.9, dim.y / max(whole.y, 1e-9)));
  float wanted = min(max(log2(0.18) - mean, stopLimits.x), stopLimits.y);
  // A picture that is all but black tells nothing.
  float trust = smoothstep(0.025, 0.04, whole.y);

  vec4 last = vec4(texture2D(textureSampler, vec2(0.5 / 16.0)).ba, texture2D(textureSampler, vec2(15.5 / 16.0)).ba);
  vec4 bytes = floor(255.0 * last + 0.5);
  float stops = trust > 0.0 ? wanted : min(max(0.0, stopLimits.x), stopLimits.y);
  if (bytes.a > 0.0) {
    stops = 64.0 * (bytes.r + (bytes.g + bytes.b / 255.0) / 255.0) / 255.0 - 32.0 - stopLimits.z + stopLimits.w;
    stops = mix(stops, wanted, trust * (wanted < stops ? paces.x : paces.y));
  }

  float high = 255.0 * clamp((stops + stopLimits.z) / 64.0 + 0.5, 0.0, 1.0);
  float middle = 255.0 * fract(high);
  gl_FragColor = vec4(floor(high) / 255.0, floor(middle) / 255.0, fract(middle), sign(bytes.a + trust));
}
