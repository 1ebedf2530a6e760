// The adapted luminance is kept in two bytes: a half float is too coarse to creep at high frame rates.
float readLuminance(sampler2D adaptation) {
  vec2 stored = texture2D(adaptation, vec2(0.5)).rg;
  return stored.r + stored.g / 255.0;
}
