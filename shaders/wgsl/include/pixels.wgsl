fn peak(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

fn decodeGamma(color: vec3f) -> vec3f {
  return pow(color, vec3f(2.2));
}

fn encodeGamma(color: vec3f) -> vec3f {
  return pow(color, vec3f(1.0 / 2.2));
}

// What the scene draws, as light. Values above white are linear already. None may be negative.
fn decodeScene(color: vec3f) -> vec3f {
#ifdef SRGB
  return min(color, select(color / 12.92, pow((color + 0.055) / 1.055, vec3f(2.4)), color > vec3f(0.04045)));
#else
  return min(color, decodeGamma(color));
#endif
}

fn encodeScene(light: vec3f) -> vec3f {
  let low = clamp(light, vec3f(0.0), vec3f(1.0));
#ifdef SRGB
  return max(light, select(low * 12.92, 1.055 * pow(low, vec3f(1.0 / 2.4)) - 0.055, low > vec3f(0.0031308)));
#else
  return max(light, encodeGamma(low));
#endif
}

// NaN and negative values become 0, infinity a huge number. Compilers may assume that floats are finite and drop
// comparisons, so this looks at the bits: both kinds lie above infinity's.
fn finite(color: vec3f) -> vec3f {
  let bits = bitcast<vec3u>(color);
  return select(bitcast<vec3f>(min(bits, vec3u(0x60000000u))), vec3f(0.0), bits > vec3u(0x7f800000u));
}

fn fetch(picture: texture_2d<f32>, uv: vec2f, size: vec2f) -> vec4f {
  return textureLoad(picture, vec2i(uv * size), 0);
}
