#include "include/pixels.glsl"
#include "include/mixedPicture.glsl"
uniform sampler2D textureSampler;
varying vec2 vUV;

vec3 convert(vec3 color) {
#ifdef DECODE
  return decodePixel(vec4(max(color, 0.0), 1.0));
#elif defined(ENCODE) && defined(MIXED)
  return encodeMixed(color, clamp(brightShare(color), 0.0, 1.0));
#elif defined(ENCODE)
  return encodeScene(color);
#else
  return color;
#endif
}

void main() {
  vec4 texel = texture2D(textureSampler, vUV);
  vec4 color = texel;
#if defined(DECODE) || defined(ENCODE)
  // Gamma is applied before alpha is multiplied in.
  float alpha = texel.a > 0.0 ? min(texel.a, 1.0) : 1.0;
  color.rgb = convert(texel.rgb / alpha) * alpha;
#endif
#ifdef MIXED
  if (mixedPicture.z > 0.0) {
#ifdef DECODE
    color = vec4(decodePixel(vec4(max(texel.rgb, 0.0), texel.a)), carryingAlpha(markedShare(texel)));
#else
    float share = carriedShare(texel);
    color.rgb = encodeMixed(texel.rgb, share);
    color.a = 1.0 - share * (1.01 * peak(color.rgb) / mixedPicture.z + 0.001);
#endif
  }
#endif
  gl_FragColor = color;
}
