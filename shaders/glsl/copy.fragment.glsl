uniform sampler2D textureSampler;
varying vec2 vUV;

void main() {
  vec4 color = texture2D(textureSampler, vUV);
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  float alpha = color.a > 0.0 ? color.a : 1.0;
  color.rgb = pow(color.rgb / alpha, vec3(2.2)) * alpha;
#endif
  gl_FragColor = color;
}
