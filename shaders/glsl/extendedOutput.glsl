// Goes at the start of Babylon's applyImageProcessing. Puts out gamma values up to white, and linear light above it.
#if TONEMAPPING==77
{
  vec3 light = max(result.rgb, 0.0);
#ifndef SKIPFINALCOLORCLAMP
  light = min(light, 30.0);
#endif
#ifdef EXPOSURE
  light *= exposureLinear;
#endif
  vec3 excess = light;
#ifdef ALPHABLEND
  // A see-through surface is clamped as on a canvas until what it lets through passes white, and counts in full from twice that.
  float opacity = clamp(result.a, 0.001, 1.0);
  excess = min(light, 1.0 + (light - 1.0 / opacity) * (2.0 - opacity));
#endif
  return vec4(max(toGammaSpace(min(light, 1.0)), excess), clamp(result.a, 0.0, 1.0));
}
#endif
