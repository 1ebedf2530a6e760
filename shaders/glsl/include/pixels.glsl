// Fragment shaders default to 16-bit integers on phones, too few for a float's bits.
precision highp int;

float peak(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

vec3 decodeGamma(vec3 color) {
  return pow(color, vec3(2.2));
}

vec3 encodeGamma(vec3 color) {
  return pow(color, vec3(1.0 / 2.2));
}

// What the scene draws, as light. Values above white are linear already. None may be negative.
vec3 decodeScene(vec3 color) {
#ifdef SRGB
  return min(color, mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045))));
#else
  return min(color, decodeGamma(color));
#endif
}

vec3 encodeScene(vec3 light) {
  vec3 low = clamp(light, 0.0, 1.0);
#ifdef SRGB
  return max(light, mix(low * 12.92, 1.055 * pow(low, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, low)));
#else
  return max(light, encodeGamma(low));
#endif
}

// NaN and negative values become 0, infinity a huge number. Compilers may assume that floats are finite and drop
// isnan(), so this looks at the bits: both kinds lie above infinity's.
vec3 finite(vec3 color) {
#if defined(WEBGL2)
  uvec3 bits = floatBitsToUint(color);
  return mix(uintBitsToFloat(min(bits, 0x60000000u)), vec3(0.0), greaterThan(bits, uvec3(0x7f800000u)));
#else
  return color;
#endif
}

vec4 fetch(sampler2D picture, vec2 uv, vec2 size) {
#if defined(WEBGL2)
  return texelFetch(picture, ivec2(uv * size), 0);
#else
  return texture2D(picture, uv);
#endif
}
