// Goes at the start of Babylon's applyImageProcessing. Puts out gamma values up to white, and linear light above it.
// The condition keeps the compiler from warning that the rest of that function is out of reach.
#if TONEMAPPING==77
if (true) {
  var light = max(result.rgb, vec3f(0.0));
#ifndef SKIPFINALCOLORCLAMP
  light = min(light, vec3f(30.0));
#endif
#ifdef EXPOSURE
  light *= uniforms.exposureLinear;
#endif
  var excess = light;
#ifdef ALPHABLEND
  // A see-through surface is clamped as on a canvas until what it lets through passes white, and counts in full from twice that.
  let opacity = clamp(result.a, 0.001, 1.0);
  excess = min(light, 1.0 + (light - 1.0 / opacity) * (2.0 - opacity));
#endif
  return vec4f(max(toGammaSpaceVec3(min(light, vec3f(1.0))), excess), clamp(result.a, 0.0, 1.0));
}
#endif
