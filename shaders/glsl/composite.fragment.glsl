#include "include/lightInputs.glsl"
#include "include/light.glsl"
#include "include/level.glsl"
#ifdef TONE_MAP
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
#ifdef HALO
uniform sampler2D haloSampler;
uniform vec4 haloMap;
uniform vec4 haloGain; // tint times the sum of the level weights, and the amplitude of the dither
uniform vec4 haloScale; // what the halo is multiplied by unless it adapts here, and 1 if a join has adapted it already
uniform float intensity;
uniform float fringe;
#endif
#ifdef DIRT
uniform sampler2D dirtSampler;
uniform vec3 dirtFit; // UV scale and strength
#endif
varying vec2 vUV;
varying vec2 vSource;

// Fused effects put their hooks here, and define HOOK_WARP, HOOK_SPLIT, HOOK_LIGHT or HOOK_DISPLAY.
$EFFECTS

// How much of each channel of this pixel is lit, in a mixed picture.
vec3 share = vec3(1.0);
// The level that its alpha gives for the lit part.
float markedLevel = 0.0;

float shareOf(vec4 texel) {
#if !defined(MIXED) || defined(HALO_ONLY)
  return 1.0;
#elif defined(DECODE)
  return markedShare(texel);
#else
  return carriedShare(texel);
#endif
}

vec4 readScene(vec2 uv) {
#if defined(HOOK_WARP) || defined(HOOK_SPLIT)
  vec4 color = texture2D(sceneSampler, uv);
#else
  vec4 color = fetch(sceneSampler, uv, sceneSize.xy);
#endif
  share = vec3(shareOf(color));
#if defined(MIXED) && defined(DECODE) && !defined(HALO_ONLY)
  markedLevel = mixedPicture.z * (1.0 - color.a);
#endif
#ifdef HOOK_SPLIT
  vec2 shift = channelShift(uv);
  vec4 red = texture2D(sceneSampler, uv - shift);
  // Blue reads past the border. Clamped there, one bright pixel would smear into a blot, so it is reflected.
  vec4 blue = texture2D(sceneSampler, reflectInto(vec4(0.0, 0.0, 1.0, 1.0), clamp(uv, 0.0, 1.0) + shift));
  color.rb = vec2(red.r, blue.b);
  share.rb = vec2(shareOf(red), shareOf(blue));
#endif
  return color;
}

vec3 toLight(vec3 color) {
#ifndef DECODE
  return color;
#elif defined(MIXED)
  return decodeMixed(color, share);
#else
  return decodeScene(color);
#endif
}

#ifdef HALO
vec3 currentGain() {
  float strength = intensity;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
#ifdef CONSERVING
  strength = min(strength, 1.0);
#endif
  return haloGain.rgb * strength;
}

vec3 readHalo(vec2 uv) {
#ifdef HOOK_WARP
  vec2 at = uv * haloMap.xy + haloMap.zw;
#else
  vec2 at = vSource;
#endif
#ifdef BYTE_LEVELS
  vec3 halo = readLevel(haloSampler, at);
#else
  vec3 halo = texture2D(haloSampler, at).rgb;
#endif
#ifdef LENS
  if (fringe > 0.0) {
    vec2 shift = vec2(fringe * haloMap.x, 0.0);
    halo.r = readLevel(haloSampler, at + shift).r;
    halo.b = readLevel(haloSampler, at - shift).b;
  }
#endif
#ifdef DIRT
  halo += halo * texture2D(dirtSampler, (vUV - 0.5) * dirtFit.xy + 0.5).rgb * dirtFit.z;
#endif
  return halo;
}
#endif

vec3 process(vec3 color) {
#ifdef HOOK_LIGHT
  color = shadeLight(color, vUV);
#endif
#ifdef TONE_MAP
#if TONEMAPPING > 0
  // Tone curves turn infinity into NaN.
  color = clamp(color, 0.0, 65000.0);
#endif
  color = applyImageProcessing(vec4(color, 1.0)).rgb;
#endif
#ifdef ENCODE
  color = encodeGamma(clamp(color, 0.0, 1.0));
#endif
  return color;
}

#if defined(MIXED) && defined(TONE_MAP)
// The lit part of a pixel and the halo go through the image processing. The finished part goes around it.
vec3 processMixed(vec3 color, vec3 halo) {
  vec3 lit = share * color;
  vec3 finished = max(color - lit, vec3(0.0));
#ifdef HOOK_LIGHT
  finished = encodeScene(max(shadeLight(decodeScene(finished), vUV) - shadeLight(vec3(0.0), vUV), vec3(0.0)));
#endif
#ifdef LOOSE_CURVE
  // A lit surface that is too dim to glow is stored finished. Its light is only needed to tell what the halo adds.
  float level = max(markedLevel, peak(share) * (0.001 + peak(color)));
  float isLight = clamp((level - 0.985 * mixedPicture.w) / (0.02 * mixedPicture.w + 0.0005), 0.0, 1.0);
  lit = mix(color * (level / max(peak(color), 1e-4)), lit, isLight);
  vec3 light = decodeMixed(lit, vec3(1.0));
  vec3 withHalo = process(light + halo);
  vec3 without = applyImageProcessing(vec4(min(light, vec3(65000.0)), 1.0)).rgb;
  vec3 blended = mix(mixedPicture.w > 0.0 ? color : finished, finished + without, isLight);
#else
  vec3 withHalo = process(decodeMixed(lit, vec3(1.0)) + halo);
  // Here the curve is close to the image processing, so what is far above the stored value can only be halo.
  vec3 without = min(withHalo, vec3(4.0 * peak(lit)));
  vec3 blended = finished + without;
#endif
  // The parts add up in gamma values, as they were blended. The halo adds as light does.
  return sqrt(clamp(blended * blended + withHalo * withHalo - without * without, vec3(0.0), vec3(1.0)));
}
#endif

vec3 toDisplay(vec3 light, vec3 halo) {
#if defined(MIXED) && defined(TONE_MAP)
  vec3 color = processMixed(encodeMixed(light, share), halo);
#else
  vec3 color = process(light + halo);
#endif
#ifdef HOOK_DISPLAY
  color = shadeDisplay(color);
#endif
  return color;
}

void main() {
  vec2 uv = vUV;
#ifdef HOOK_WARP
  uv = warp(uv);
#endif
  vec4 texel = readScene(uv);
  vec4 scene = vec4(toLight(texel.rgb), texel.a);
  vec3 halo = vec3(0.0);
#ifdef HALO
  vec3 gain = currentGain();
#ifdef ADAPTIVE
  halo = readHalo(uv) * (haloScale.a > 0.0 ? haloScale.rgb : gain);
#else
  halo = readHalo(uv) * haloScale.rgb;
#endif
#ifdef CONSERVING
  vec3 spread = pixelLight(inPicture(uv), currentThreshold());
  scene.rgb -= min(spread * gain, max(scene.rgb, 0.0));
#endif
#ifdef HALO_ONLY
  scene.rgb = vec3(0.0);
#endif
#endif

  // Babylon's blend modes add alphas up, and a float target lets them pass 1.
  float alpha = min(scene.a, 1.0);
#ifdef SEE_THROUGH
  // Covered and open parts of a pixel are toned apart, then joined as premultiplied alpha.
  vec3 loose = alpha > 0.0 ? vec3(0.0) : scene.rgb;
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  vec3 covered = toLight(texel.rgb / max(alpha, 1e-2)) * (scene.rgb / max(toLight(texel.rgb), 1e-9));
#else
  vec3 covered = scene.rgb / max(alpha, 1e-4);
#endif
  // Gamma lifts the faintest light into a veil, which would show the canvas's outline on the page.
  vec3 open = toDisplay(loose, halo) * smoothstep(0.0, 0.004, peak(loose + halo));
  vec3 shown = toDisplay(covered, halo);
  vec4 result = mix(vec4(open, min(peak(open), 1.0)), vec4(shown, 1.0), alpha);
#if defined(DECODE) && !defined(HALO_ONLY)
  // Additive blending leaves more colour than alpha, which a canvas adds to the page.
  if (alpha > 0.0) result.rgb += shown * (clamp(texel.rgb, alpha, 1.0) - alpha);
#endif
#elif defined(TONE_MAP) || defined(ENCODE) || defined(KEEP_ALPHA)
  vec4 result = vec4(toDisplay(scene.rgb, halo), alpha);
#else
  vec4 result = vec4(toDisplay(scene.rgb, halo), max(alpha, min(peak(halo), 1.0)));
#endif
#if defined(MIXED) && defined(TONE_MAP)
  result.a = mixedPicture.z > 0.0 ? 1.0 : result.a;
#elif defined(MIXED)
  result.a = mixedPicture.z > 0.0 ? carryingAlpha(share.g) : result.a;
#endif

#if defined(HALO) && (defined(TONE_MAP) || defined(ENCODE))
  // Noise (the R2 sequence) of under half a step breaks up bands. It fades out with the halo.
  float noise = fract(dot(vUV * sceneSize.xy, vec2(0.7548777, 0.5698403))) - 0.5;
  result.rgb += noise * min(haloGain.a, (halo.r + halo.g + halo.b) * 400.0);
#endif
#ifdef SEE_THROUGH
  result.a = max(result.a, alpha > 0.0 ? 0.0 : min(peak(result.rgb), 1.0));
#if defined(DECODE) && !defined(HALO_ONLY)
  // What the scene added without alpha covers nothing.
  if (alpha <= 0.0) result.a = max(result.a - max(peak(texel.rgb), 0.0), 0.0);
#endif
#endif
  gl_FragColor = result;
}
