// Goes in front of a user's main function. Where alpha carries the lit share of a mixed picture, it must survive the shader.
uniform float bloomKeepsAlpha;

vec4 bloomFinish(vec4 color) {
  bool isLost = bloomKeepsAlpha > 0.0 && (color.a < 0.94 || color.a > 0.995);
  return vec4(color.rgb, isLost ? texture2D(textureSampler, vUV).a : color.a);
}
