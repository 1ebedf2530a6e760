// How much of each channel of this pixel is lit, in a mixed picture.
var<private> share = vec3f(1.0);
// The level that its alpha gives for the lit part.
var<private> markedPeak = 0.0;

fn readScene(uv: vec2f) -> vec4f {
#if defined(HOOK_WARP) || defined(HOOK_SPLIT)
  var color = textureSampleLevel(sceneSampler, sceneSamplerSampler, uv, 0.0);
#else
  var color = fetch(sceneSampler, uv, uniforms.sceneSize.xy);
#endif
#ifdef MIXED
  // Tone curves turn infinity into NaN.
  color = vec4f(clamp(color.rgb, vec3f(0.0), vec3f(65000.0)), color.a);
#endif
  share = vec3f(shareOf(color));
#if defined(MIXED) && defined(DECODE) && !defined(HALO_ONLY)
  markedPeak = uniforms.mixedPicture.z * (1.0 - color.a);
#endif
#ifdef HOOK_SPLIT
  let shift = channelShift(uv);
  let red = textureSampleLevel(sceneSampler, sceneSamplerSampler, uv - shift, 0.0);
  // Blue reads past the border. Clamped there, one bright pixel would smear into a blot, so it is reflected.
  let blue = textureSampleLevel(sceneSampler, sceneSamplerSampler, reflectInto(vec4f(0.0, 0.0, 1.0, 1.0), clamp(uv, vec2f(0.0), vec2f(1.0)) + shift), 0.0);
  color = vec4f(clamp(red.r, 0.0, 65000.0), color.g, clamp(blue.b, 0.0, 65000.0), color.a);
  share = vec3f(shareOf(red), share.g, shareOf(blue));
#endif
  return color;
}

fn toLight(color: vec3f) -> vec3f {
#ifndef DECODE
  return color;
#elif defined(MIXED)
  return decodeMixed(color, share.g);
#else
  return decodeScene(max(color, vec3f(0.0)));
#endif
}
