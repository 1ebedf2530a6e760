// The adapted luminance is kept in two bytes: a half float is too coarse to creep at high frame rates.
fn readLuminance(adaptation: texture_2d<f32>) -> f32 {
  let stored = textureLoad(adaptation, vec2i(0), 0).rg;
  return stored.r + stored.g / 255.0;
}
