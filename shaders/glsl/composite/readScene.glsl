// How much of each channel of this pixel is lit, in a mixed picture.
vec3 share = vec3(1.0);
// The level that its alpha gives for the lit part.
float markedPeak = 0.0;

vec4 readScene(vec2 uv) {
#if defined(HOOK_WARP) || defined(HOOK_SPLIT) || defined(NEAREST_SCENE)
  vec4 color = texture2D(sceneSampler, uv);
#else
  vec4 color = fetch(sceneSampler, uv, sceneSize.xy);
#endif
#ifdef MIXED
  // Tone curves turn infinity into NaN.
  color = vec4(clamp(color.rgb, 0.0, 65000.0), color.a);
#endif
  share = vec3(shareOf(color));
#if defined(MIXED) && defined(DECODE) && !defined(HALO_ONLY)
  markedPeak = mixedPicture.z * (1.0 - color.a);
#endif
#ifdef HOOK_SPLIT
  vec2 shift = channelShift(uv);
  vec4 red = texture2D(sceneSampler, uv - shift);
  // Blue reads past the border. Clamped there, one bright pixel would smear into a blot, so it is reflected.
  vec4 blue = texture2D(sceneSampler, reflectInto(vec4(0.0, 0.0, 1.0, 1.0), clamp(uv, 0.0, 1.0) + shift));
  color.rb = clamp(vec2(red.r, blue.b), 0.0, 65000.0);
  share.rb = vec2(shareOf(red), shareOf(blue));
#endif
  return color;
}

vec3 toLight(vec3 color) {
#ifndef DECODE
  return color;
#elif defined(MIXED)
  return decodeMixed(color, share.g);
#else
  return decodeScene(max(color, 0.0));
#endif
}
