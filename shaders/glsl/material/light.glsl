// Goes in front of Babylon's applyImageProcessing, and chooses what a material puts out for its light.
// x is the output mode:
//   0  The colour stays as it is without us.
//   1  The colour is linear light.
//   2  The colour is a gamma value up to white, and linear light above it.
//   3  The picture is mixed, and this draw cannot mark alpha.
//   4  The picture is mixed, and this opaque draw marks alpha.
//   5  The picture is mixed, and this draw marks alpha as it blends over it. 6 adds to it, and 7 adds times alpha.
// y is the least peak (largest stored channel) that is stored as light. It is -1 where see-through surfaces mark
// alpha too, and -2 where light is also not clamped at 30.
// z is the light that counts as white, and w is the value that is stored for black.
uniform vec4 bloomOutput;
// xyz are the terms of the curve in src/color/lightCurve.ts. From the light w on, it is a straight line.
uniform vec4 bloomCurve;
#define BLOOM_HAS_LIGHT
vec3 bloomReturned = vec3(-1.0);
vec3 bloomShown = vec3(0.0);
vec3 bloomEncoded = vec3(0.0);

// `shown` is what the material puts out without us.
vec4 bloomChoose(vec3 light, vec4 shown) {
  if (bloomOutput.x == 0.0) {
    return shown;
  }
  light = max(light, 0.0);
#ifndef SKIPFINALCOLORCLAMP
  light = min(light, bloomOutput.y < -1.0 ? 65000.0 : 30.0);
#endif
  if (bloomOutput.x == 1.0) {
    return vec4(light, shown.a);
  }
  float opacity = 1.0;
#ifdef ALPHABLEND
  opacity = clamp(shown.a, 0.001, 1.0);
#endif
  if (bloomOutput.x == 2.0) {
    // A see-through surface is clamped as on a canvas until what it lets through passes white.
    // From twice that it counts in full.
    vec3 excess = min(light, 1.0 + (light - 1.0 / opacity) * (2.0 - opacity));
#ifdef IMAGEPROCESSING
    return vec4(max(toGammaSpace(min(light, 1.0)), excess), shown.a);
#else
    // Without image processing, the shown colour is that gamma value already.
    return vec4(max(shown.rgb, excess), shown.a);
#endif
  }

  vec3 low = min(light, bloomCurve.w);
  vec3 slope = bloomCurve.x + bloomCurve.z * low;
  bloomEncoded = bloomOutput.w + 2.0 * low / (slope + sqrt(slope * slope + 4.0 * bloomCurve.y * low)) + (light - low);
  if (bloomOutput.x > 4.0) {
    // Alpha blending can mark a peak of 4 times the opacity at most, and any more would count as a finished colour.
    // So the peak is held to 4, unless the surface is so bright that it counts as light without a mark.
    float storedPeak = max(max(bloomEncoded.r, bloomEncoded.g), max(bloomEncoded.b, 4.0));
    float kept = bloomOutput.x > 5.0 ? 1.0 : clamp(storedPeak * shown.a - 3.0, 4.0 / storedPeak, 1.0);
    return vec4(bloomEncoded * kept, shown.a);
  }
  // Unless bloomFinish can mark it, the colour stays as shown until it is brighter than white.
  float brightness = max(light.r, max(light.g, light.b)) * opacity / bloomOutput.z;
  bloomShown = shown.rgb;
  bloomReturned = mix(shown.rgb, bloomEncoded, clamp(2.0 * brightness - 2.0, 0.0, 1.0));
  return vec4(bloomReturned, shown.a);
}

// For a material that skips applyImageProcessing because there is nothing to apply.
vec4 bloomChooseForGamma(vec4 shown) {
  // In mode 2, a colour up to white would only be decoded and encoded again.
  if (bloomOutput.x == 0.0 || (bloomOutput.x == 2.0 && max(shown.r, max(shown.g, shown.b)) <= 1.0)) {
    return shown;
  }
  return bloomChoose(toLinearSpace(max(shown.rgb, 0.0)), vec4(min(shown.rgb, 1.0), shown.a));
}
