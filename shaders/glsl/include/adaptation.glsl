// The adapted luminance is kept in two bytes: at high frame rates, one frame's change would be lost in a half float.
float readLuminance(sampler2D adaptation) {
  vec2 stored = texture2D(adaptation, vec2(0.5)).rg;
  return stored.r + stored.g / 255.0;
}
