// The one full-size pass. It adds the halo to the scene, and turns the sum into the colour that is shown.
// `Define` in src/gpu/programs.ts explains the defines.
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
uniform haloGain: vec3f; // tint times the sum of the level weights
// rgb is the halo's whole factor: gain, intensity and tint. With ADAPTIVE, `currentGain` takes its place.
// a is 1 if the pass that adds rays and flares has applied all but the tint. Then rgb is used in any case.
uniform haloScale: vec4f;
uniform intensity: f32;
uniform fringe: f32;
uniform noiseShape: vec3f; // the dither's steps across the picture, and its range
#ifdef MIXED
varying vNoise: f32;
#endif
#endif
#ifdef DIRT
var dirtSampler: texture_2d<f32>;
var dirtSamplerSampler: sampler;
uniform dirtFit: vec3f; // UV scale and strength
#endif
varying vUV: vec2f;
varying vSource: vec2f;

// Fused effects put their hooks here, and define HOOK_WARP, HOOK_SPLIT, HOOK_LIGHT, HOOK_TONE or HOOK_DISPLAY.
$EFFECTS

#include "composite/readScene.wgsl"
#ifdef HALO
#include "composite/readHalo.wgsl"
#endif
#include "composite/display.wgsl"
#ifdef SEE_THROUGH
#include "composite/seeThrough.wgsl"
#endif

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  var uv = fragmentInputs.vUV;
#ifdef HOOK_WARP
  uv = warp(uv);
#endif
  var texel = readScene(uv);
#ifdef HALO_ONLY
  texel = vec4f(0.0, 0.0, 0.0, texel.a);
#endif
  var light = toLight(texel.rgb);
  var halo = vec3f(0.0);
  var noise = 0.0;
#ifdef HALO
  halo = scaledHalo(uv);
#if defined(TONE_MAP) || defined(ENCODE)
  noise = haloNoise(halo);
#endif
#ifdef CONSERVING
  // The light that went into the halo leaves its source.
  light -= min(pixelLight(inPicture(uv), thresholdScale()) * currentGain() / exposureFor(share.g), max(light, vec3f(0.0)));
#endif
#endif

  // Babylon's blend modes add alphas up, and a float target lets them pass 1.
  var alpha = min(texel.a, 1.0);
#if !defined(TONE_MAP) && !defined(ENCODE) && !defined(KEEP_ALPHA)
  alpha = max(alpha, min(peak(halo), 1.0));
#endif
#if defined(MIXED) && defined(TONE_MAP)
  alpha = clamp(max(texel.a, uniforms.mixedPicture.z), 0.0, 1.0);
#elif defined(MIXED)
  alpha = select(alpha, carryingAlpha(share.g), uniforms.mixedPicture.z > 0.0);
#endif

#ifdef SEE_THROUGH
  fragmentOutputs.color = seeThrough(texel, light, halo, noise);
#elif defined(GAMMA_HALO)
  fragmentOutputs.color = vec4f(adjusted(addInGamma(texel.rgb, halo)) + noise, alpha);
#elif defined(MIXED) && defined(TONE_MAP) && defined(DECODE) && !defined(CONSERVING)
  fragmentOutputs.color = vec4f(adjusted(processMixed(texel.rgb, halo)) + noise, alpha);
#else
  fragmentOutputs.color = vec4f(adjusted(toDisplay(light, halo)) + noise, alpha);
#endif
}
