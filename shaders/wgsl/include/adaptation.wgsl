// The adapted luminance is kept in two bytes: at high frame rates, one frame's change would be lost in a half float.
fn readLuminance(adaptation: texture_2d<f32>) -> f32 {
  let stored = textureLoad(adaptation, vec2i(0), 0).rg;
  return stored.r + stored.g / 255.0;
}
