// This is inserted before a user's main function. While alpha says which pixels still need image processing, it
// restores that alpha if the user's shader has overwritten it.
uniform float bloomKeepsAlpha;

vec4 bloomFinish(vec4 color) {
  bool isLost = bloomKeepsAlpha > 0.0 && (color.a < 0.94 || color.a > 0.995);
  return vec4(color.rgb, isLost ? texture2D(textureSampler, vUV).a : color.a);
}
