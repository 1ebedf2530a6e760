// Goes in front of a material's main function, and has the last word on the colour that it puts out.
// The output modes in `bloomOutput.x` are listed beside `bloomChoose`, in material/light.
#ifndef BLOOM_HAS_LIGHT
uniform bloomOutput: vec4f;
#endif

fn bloomFinish(drawn: vec4f) -> vec4f {
  if (uniforms.bloomOutput.x < 2.0) {
#ifdef BLOOM_HAS_LINEAR_FORM
    if (uniforms.bloomOutput.x == 1.0) {
      return vec4f(pow(drawn.rgb, vec3f(2.2)), drawn.a);
    }
#endif
    return drawn;
  }
  // A canvas clamps before it blends, and a float target does not. Light above white stays.
  var color = vec4f(max(drawn.rgb, vec3f(0.0)), clamp(drawn.a, 0.0, 1.0));
#ifdef BLOOM_ENDS_AT_WHITE
  color = min(color, vec4f(1.0));
#endif
  if (uniforms.bloomOutput.x < 4.0 || uniforms.bloomOutput.x == 5.0) {
    return color;
  }
#ifdef BLOOM_HAS_LIGHT
  if (uniforms.bloomOutput.x > 5.0) {
    // Added light lowers the target's alpha by just over a quarter of its peak, so its own alpha is negative.
    // In mode 7 the blend multiplies the colour by that alpha, so the colour is divided by the mark first.
    let mark = -0.26 * max(max(color.r, color.g), max(color.b, 1e-3));
    return select(vec4f(color.rgb / mark, color.a * mark), vec4f(color.rgb, mark), uniforms.bloomOutput.x == 6.0);
  }
  // A colour that the material has changed since its image processing stays as it is.
  if (distance(color.rgb, bloomReturned) < 0.001) {
    var storedPeak = max(bloomEncoded.r, max(bloomEncoded.g, bloomEncoded.b));
    // A surface too dim to glow is stored finished, with a mark just under its peak. Stored light gets one just over
    // it, so that rounding to a half float cannot turn one case into the other.
    if (storedPeak < uniforms.bloomOutput.y) {
      return vec4f(bloomShown, 1.0 - 0.98 * storedPeak);
    }
    // Where see-through surfaces mark too, one unit of alpha stands for a peak of 4.
    storedPeak *= select(1.0, 0.25, uniforms.bloomOutput.y < 0.0);
    return vec4f(bloomEncoded, 1.0 - min(1.01 * storedPeak + 0.001, 65000.0));
  }
#endif
  return vec4f(color.rgb, 1.0);
}
