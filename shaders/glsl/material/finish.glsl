// Goes in front of a material's main function, and has the last word on the colour that it puts out.
#ifndef BLOOM_HAS_LIGHT
uniform vec4 bloomOutput;
#endif

vec4 bloomFinish(vec4 color) {
  if (bloomOutput.x < 2.0) {
#ifdef BLOOM_HAS_LINEAR_FORM
    color.rgb = bloomOutput.x == 1.0 ? pow(color.rgb, vec3(2.2)) : color.rgb;
#endif
    return color;
  }
  // A canvas clamps before it blends, and a float target does not. Light above white stays.
  color = vec4(max(color.rgb, 0.0), clamp(color.a, 0.0, 1.0));
#ifdef BLOOM_ENDS_AT_WHITE
  color = min(color, 1.0);
#endif
  if (bloomOutput.y == 0.0) {
    return color;
  }
#ifdef BLOOM_HAS_LIGHT
  // A colour that the material has changed since its image processing stays as it is.
  if (distance(color.rgb, bloomReturned) < 0.001) {
    // The level is rounded up, so that a half float cannot make it fall short of the colour.
    float level = 1.01 * max(bloomEncoded.r, max(bloomEncoded.g, bloomEncoded.b)) + 0.001;
    return vec4(bloomEncoded, 1.0 - min(level, 65000.0));
  }
#endif
  return vec4(color.rgb, 1.0);
}
