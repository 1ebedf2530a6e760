#include "include/lightInputs.wgsl"
#include "include/light.wgsl"
#include "include/level.wgsl"
#ifdef TONE_MAP
#include<imageProcessingDeclaration>
#include<helperFunctions>
#include<imageProcessingFunctions>
#endif
var sceneSamplerSampler: sampler;
#ifdef HALO
var haloSampler: texture_2d<f32>;
var haloSamplerSampler: sampler;
uniform haloMap: vec4f;
uniform haloGain: vec4f; // tint times the sum of the level weights, and the amplitude of the dither
uniform haloScale: vec4f; // what the halo is multiplied by unless it adapts here, and 1 if a join has adapted it already
uniform intensity: f32;
uniform fringe: f32;
#endif
#ifdef DIRT
var dirtSampler: texture_2d<f32>;
var dirtSamplerSampler: sampler;
uniform dirtFit: vec3f; // UV scale and strength
#endif
varying vUV: vec2f;
varying vSource: vec2f;

// Fused effects put their hooks here, and define HOOK_WARP, HOOK_SPLIT, HOOK_LIGHT or HOOK_DISPLAY.
$EFFECTS

// How much of each channel of this pixel is lit, in a mixed picture.
var<private> share = vec3f(1.0);
// The level that its alpha gives for the lit part.
var<private> markedLevel = 0.0;

fn shareOf(texel: vec4f) -> f32 {
#if !defined(MIXED) || defined(HALO_ONLY)
  return 1.0;
#elif defined(DECODE)
  return markedShare(texel);
#else
  return carriedShare(texel);
#endif
}

fn readScene(uv: vec2f) -> vec4f {
#if defined(HOOK_WARP) || defined(HOOK_SPLIT)
  var color = textureSampleLevel(sceneSampler, sceneSamplerSampler, uv, 0.0);
#else
  var color = fetch(sceneSampler, uv, uniforms.sceneSize.xy);
#endif
  share = vec3f(shareOf(color));
#if defined(MIXED) && defined(DECODE) && !defined(HALO_ONLY)
  markedLevel = uniforms.mixedPicture.z * (1.0 - color.a);
#endif
#ifdef HOOK_SPLIT
  let shift = channelShift(uv);
  let red = textureSampleLevel(sceneSampler, sceneSamplerSampler, uv - shift, 0.0);
  // Blue reads past the border. Clamped there, one bright pixel would smear into a blot, so it is reflected.
  let blue = textureSampleLevel(sceneSampler, sceneSamplerSampler, reflectInto(vec4f(0.0, 0.0, 1.0, 1.0), clamp(uv, vec2f(0.0), vec2f(1.0)) + shift), 0.0);
  color = vec4f(red.r, color.g, blue.b, color.a);
  share = vec3f(shareOf(red), share.g, shareOf(blue));
#endif
  return color;
}

fn toLight(color: vec3f) -> vec3f {
#ifndef DECODE
  return color;
#elif defined(MIXED)
  return decodeMixed(color, share);
#else
  return decodeScene(color);
#endif
}

#ifdef HALO
fn currentGain() -> vec3f {
  var strength = uniforms.intensity;
#ifdef ADAPTIVE
  strength *= mix(2.0, 0.5, readLuminance(adaptationSampler));
#endif
#ifdef CONSERVING
  strength = min(strength, 1.0);
#endif
  return uniforms.haloGain.rgb * strength;
}

fn readHalo(uv: vec2f) -> vec3f {
#ifdef HOOK_WARP
  let at = uv * uniforms.haloMap.xy + uniforms.haloMap.zw;
#else
  let at = fragmentInputs.vSource;
#endif
  var halo = textureSample(haloSampler, haloSamplerSampler, at).rgb;
#ifdef LENS
  if (uniforms.fringe > 0.0) {
    let shift = vec2f(uniforms.fringe * uniforms.haloMap.x, 0.0);
    halo.r = readLevel(haloSampler, haloSamplerSampler, at + shift).r;
    halo.b = readLevel(haloSampler, haloSamplerSampler, at - shift).b;
  }
#endif
#ifdef DIRT
  halo += halo * textureSample(dirtSampler, dirtSamplerSampler, (fragmentInputs.vUV - 0.5) * uniforms.dirtFit.xy + 0.5).rgb * uniforms.dirtFit.z;
#endif
  return halo;
}
#endif

fn process(light: vec3f) -> vec3f {
  var color = light;
#ifdef HOOK_LIGHT
  color = shadeLight(color, fragmentInputs.vUV);
#endif
#ifdef TONE_MAP
#if TONEMAPPING > 0
  // Tone curves turn infinity into NaN.
  color = clamp(color, vec3f(0.0), vec3f(65000.0));
#endif
  color = applyImageProcessing(vec4f(color, 1.0)).rgb;
#endif
#ifdef ENCODE
  color = encodeGamma(clamp(color, vec3f(0.0), vec3f(1.0)));
#endif
  return color;
}

#if defined(MIXED) && defined(TONE_MAP)
// The lit part of a pixel and the halo go through the image processing. The finished part goes around it.
fn processMixed(color: vec3f, halo: vec3f) -> vec3f {
  var lit = share * color;
  var finished = max(color - lit, vec3f(0.0));
#ifdef HOOK_LIGHT
  finished = encodeScene(max(shadeLight(decodeScene(finished), fragmentInputs.vUV) - shadeLight(vec3f(0.0), fragmentInputs.vUV), vec3f(0.0)));
#endif
#ifdef LOOSE_CURVE
  // A lit surface that is too dim to glow is stored finished. Its light is only needed to tell what the halo adds.
  let level = max(markedLevel, peak(share) * (0.001 + peak(color)));
  let isLight = clamp((level - 0.985 * uniforms.mixedPicture.w) / (0.02 * uniforms.mixedPicture.w + 0.0005), 0.0, 1.0);
  lit = mix(color * (level / max(peak(color), 1e-4)), lit, isLight);
  let light = decodeMixed(lit, vec3f(1.0));
  let withHalo = process(light + halo);
  let without = applyImageProcessing(vec4f(min(light, vec3f(65000.0)), 1.0)).rgb;
  let blended = mix(select(finished, color, uniforms.mixedPicture.w > 0.0), finished + without, isLight);
#else
  let withHalo = process(decodeMixed(lit, vec3f(1.0)) + halo);
  // Here the curve is close to the image processing, so what is far above the stored value can only be halo.
  let without = min(withHalo, vec3f(4.0 * peak(lit)));
  let blended = finished + without;
#endif
  // The parts add up in gamma values, as they were blended. The halo adds as light does.
  return sqrt(clamp(blended * blended + withHalo * withHalo - without * without, vec3f(0.0), vec3f(1.0)));
}
#endif

fn toDisplay(light: vec3f, halo: vec3f) -> vec3f {
#if defined(MIXED) && defined(TONE_MAP)
  var color = processMixed(encodeMixed(light, share), halo);
#else
  var color = process(light + halo);
#endif
#ifdef HOOK_DISPLAY
  color = shadeDisplay(color);
#endif
  return color;
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var uv = input.vUV;
#ifdef HOOK_WARP
  uv = warp(uv);
#endif
  let texel = readScene(uv);
  var scene = toLight(texel.rgb);
  var halo = vec3f(0.0);
#ifdef HALO
  let gain = currentGain();
#ifdef ADAPTIVE
  halo = readHalo(uv) * select(gain, uniforms.haloScale.rgb, uniforms.haloScale.a > 0.0);
#else
  halo = readHalo(uv) * uniforms.haloScale.rgb;
#endif
#ifdef CONSERVING
  let spread = pixelLight(inPicture(uv), currentThreshold());
  scene -= min(spread * gain, max(scene, vec3f(0.0)));
#endif
#ifdef HALO_ONLY
  scene = vec3f(0.0);
#endif
#endif

  // Babylon's blend modes add alphas up, and a float target lets them pass 1.
  let alpha = min(texel.a, 1.0);
#ifdef SEE_THROUGH
  // Covered and open parts of a pixel are toned apart, then joined as premultiplied alpha.
  let loose = select(scene, vec3f(0.0), alpha > 0.0);
#ifdef DECODE
  // Gamma was applied before alpha was multiplied in.
  let covered = toLight(texel.rgb / max(alpha, 1e-2)) * (scene / max(toLight(texel.rgb), vec3f(1e-9)));
#else
  let covered = scene / max(alpha, 1e-4);
#endif
  // Gamma lifts the faintest light into a veil, which would show the canvas's outline on the page.
  let open = toDisplay(loose, halo) * smoothstep(0.0, 0.004, peak(loose + halo));
  let shown = toDisplay(covered, halo);
  var result = mix(vec4f(open, min(peak(open), 1.0)), vec4f(shown, 1.0), alpha);
#if defined(DECODE) && !defined(HALO_ONLY)
  // Additive blending leaves more colour than alpha, which a canvas adds to the page.
  if (alpha > 0.0) {
    result += vec4f(shown * (clamp(texel.rgb, vec3f(alpha), vec3f(1.0)) - alpha), 0.0);
  }
#endif
#elif defined(TONE_MAP) || defined(ENCODE) || defined(KEEP_ALPHA)
  var result = vec4f(toDisplay(scene, halo), alpha);
#else
  var result = vec4f(toDisplay(scene, halo), max(alpha, min(peak(halo), 1.0)));
#endif
#if defined(MIXED) && defined(TONE_MAP)
  result.a = select(result.a, 1.0, uniforms.mixedPicture.z > 0.0);
#elif defined(MIXED)
  result.a = select(result.a, carryingAlpha(share.g), uniforms.mixedPicture.z > 0.0);
#endif

#if defined(HALO) && (defined(TONE_MAP) || defined(ENCODE))
  // Noise (the R2 sequence) of under half a step breaks up bands. It fades out with the halo.
  let noise = fract(dot(input.vUV * uniforms.sceneSize.xy, vec2f(0.7548777, 0.5698403))) - 0.5;
  result = vec4f(result.rgb + noise * min(uniforms.haloGain.a, (halo.r + halo.g + halo.b) * 400.0), result.a);
#endif
#ifdef SEE_THROUGH
  result.a = max(result.a, select(min(peak(result.rgb), 1.0), 0.0, alpha > 0.0));
#if defined(DECODE) && !defined(HALO_ONLY)
  // What the scene added without alpha covers nothing.
  if (alpha <= 0.0) {
    result.a = max(result.a - max(peak(texel.rgb), 0.0), 0.0);
  }
#endif
#endif
  fragmentOutputs.color = result;
}
