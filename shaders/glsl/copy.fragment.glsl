#include "include/pixels.glsl"
uniform sampler2D textureSampler;
varying vec2 vUV;

void main() {
  vec4 color = texture2D(textureSampler, vUV);
  // Gamma is applied before alpha is multiplied in.
  float alpha = color.a > 0.0 ? min(color.a, 1.0) : 1.0;
#ifdef DECODE
  color.rgb = decodeScene(color.rgb / alpha) * alpha;
#endif
#ifdef ENCODE
  color.rgb = encodeScene(color.rgb / alpha) * alpha;
#endif
  gl_FragColor = color;
}
