// Goes in front of Babylon's applyImageProcessing, and chooses what a material puts out for its light.
// Below 0, the least level says that see-through surfaces mark alpha too. At -2 light has no limit either.
uniform bloomOutput: vec4f; // the output mode, the least level that is stored as light, the light that counts as white, the black level
uniform bloomCurve: vec4f; // the terms of the curve in src/color/lightCurve.ts, and the light from which it is a straight line
#define BLOOM_HAS_LIGHT
var<private> bloomReturned = vec3f(-1.0);
var<private> bloomShown = vec3f(0.0);
var<private> bloomEncoded = vec3f(0.0);

// `shown` is what the material puts out without us.
fn bloomChoose(shaded: vec3f, shown: vec4f) -> vec4f {
  if (uniforms.bloomOutput.x == 0.0) {
    return shown;
  }
  var light = max(shaded, vec3f(0.0));
#ifndef SKIPFINALCOLORCLAMP
  light = min(light, vec3f(select(30.0, 65000.0, uniforms.bloomOutput.y < -1.0)));
#endif
  if (uniforms.bloomOutput.x == 1.0) {
    return vec4f(light, shown.a);
  }
  var opacity = 1.0;
#ifdef ALPHABLEND
  opacity = clamp(shown.a, 0.001, 1.0);
#endif
  if (uniforms.bloomOutput.x == 2.0) {
    // A see-through surface is clamped as on a canvas until what it lets through passes white. From twice that it counts in full.
    let excess = min(light, 1.0 + (light - 1.0 / opacity) * (2.0 - opacity));
    return vec4f(max(toGammaSpaceVec3(min(light, vec3f(1.0))), excess), shown.a);
  }

  let low = min(light, uniforms.bloomCurve.www);
  let slope = uniforms.bloomCurve.x + uniforms.bloomCurve.z * low;
  bloomEncoded = uniforms.bloomOutput.w + 2.0 * low / (slope + sqrt(slope * slope + 4.0 * uniforms.bloomCurve.y * low)) + (light - low);
  if (uniforms.bloomOutput.x > 4.0) {
    // A surface that covers marks a level of 4. It stays within that, until it is so bright that it needs no mark.
    let level = max(max(bloomEncoded.r, bloomEncoded.g), max(bloomEncoded.b, 4.0));
    let kept = select(clamp(level * shown.a - 3.0, 4.0 / level, 1.0), 1.0, uniforms.bloomOutput.x > 5.0);
    return vec4f(bloomEncoded * kept, shown.a);
  }
  // Unless bloomFinish can mark it, the colour stays as shown until it is brighter than white.
  let brightness = max(light.r, max(light.g, light.b)) * opacity / uniforms.bloomOutput.z;
  bloomShown = shown.rgb;
  bloomReturned = mix(shown.rgb, bloomEncoded, clamp(2.0 * brightness - 2.0, 0.0, 1.0));
  return vec4f(bloomReturned, shown.a);
}

// For a material that skips applyImageProcessing because there is nothing to apply.
fn bloomChooseForGamma(shown: vec4f) -> vec4f {
  if (uniforms.bloomOutput.x == 0.0) {
    return shown;
  }
  return bloomChoose(toLinearSpaceVec3(max(shown.rgb, vec3f(0.0))), vec4f(min(shown.rgb, vec3f(1.0)), shown.a));
}
