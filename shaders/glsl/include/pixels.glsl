// Fragment shaders default to 16-bit integers on phones, too few for a float's bits.
precision highp int;

float peak(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// Gamma 2.2 for values from 0 to 1, within an eighth of an 8-bit step. Two square roots cost a GPU what pow() does,
// and a software rasterizer far less.
vec3 decodeGamma(vec3 color) {
  vec3 root = sqrt(color);
  return color * color * (0.0927474 + 1.0191735 * sqrt(root) - 0.1119209 * root);
}

vec3 encodeGamma(vec3 color) {
  vec3 root = sqrt(color);
  return sqrt(root) * (0.0343325 - 0.399876 * root) + root * 1.2338839 + color * 0.1316596;
}

// What the scene draws, as light. Values above white are linear already.
vec3 decodeScene(vec3 color) {
  vec3 low = clamp(color, 0.0, 1.0);
#ifdef SRGB
  return max(color - 1.0, 0.0) + mix(low / 12.92, pow((low + 0.055) / 1.055, vec3(2.4)), step(0.04045, low));
#else
  return max(color - 1.0, 0.0) + decodeGamma(low);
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
