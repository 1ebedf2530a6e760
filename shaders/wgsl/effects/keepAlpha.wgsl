// This is inserted before a user's main function. While alpha says which pixels still need image processing, it
// restores that alpha if the user's shader has overwritten it.
uniform bloomKeepsAlpha: f32;

fn bloomFinish(color: vec4f) -> vec4f {
  let isLost = uniforms.bloomKeepsAlpha > 0.0 && (color.a < 0.94 || color.a > 0.995);
  let input = textureLoad(textureSampler, vec2i(fragmentInputs.vUV * vec2f(textureDimensions(textureSampler))), 0);
  return vec4f(color.rgb, select(color.a, input.a, isLost));
}
