// The one full-size pass. It adds the halo to the scene, and turns the sum into the colour that is shown.
// `Define` in src/gpu/programs.ts explains the defines.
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
uniform vec3 haloGain; // tint times the sum of the level weights
// rgb is the halo's whole factor: gain, intensity and tint. With ADAPTIVE, `currentGain` takes its place.
// a is 1 if the pass that adds rays and flares has applied all but the tint. Then rgb is used in any case.
uniform vec4 haloScale;
uniform float intensity;
uniform float fringe;
uniform vec3 noiseShape; // the dither's steps across the picture, and its range
#ifdef MIXED
varying float vNoise;
#endif
#endif
#ifdef DIRT
uniform sampler2D dirtSampler;
uniform vec3 dirtFit; // UV scale and strength
#endif
varying vec2 vUV;
varying vec2 vSource;

// Fused effects put their hooks here, and define HOOK_WARP, HOOK_SPLIT, HOOK_LIGHT, HOOK_TONE or HOOK_DISPLAY.
$EFFECTS

#include "composite/readScene.glsl"
#ifdef HALO
#include "composite/readHalo.glsl"
#endif
#include "composite/display.glsl"
#ifdef SEE_THROUGH
#include "composite/seeThrough.glsl"
#endif

void main() {
  vec2 uv = vUV;
#ifdef HOOK_WARP
  uv = warp(uv);
#endif
  vec4 texel = readScene(uv);
#ifdef HALO_ONLY
  texel = vec4(0.0, 0.0, 0.0, texel.a);
#endif
  vec3 light = toLight(texel.rgb);
  vec3 halo = vec3(0.0);
  float noise = 0.0;
#ifdef HALO
  halo = scaledHalo(uv);
#if defined(TONE_MAP) || defined(ENCODE)
  noise = haloNoise(halo);
#endif
#ifdef CONSERVING
  // The light that went into the halo leaves its source.
  light -= min(pixelLight(inPicture(uv), thresholdScale()) * currentGain() / exposureFor(share.g), max(light, 0.0));
#endif
#endif

  // Babylon's blend modes add alphas up, and a float target lets them pass 1.
  float alpha = min(texel.a, 1.0);
#if !defined(TONE_MAP) && !defined(ENCODE) && !defined(KEEP_ALPHA)
  alpha = max(alpha, min(peak(halo), 1.0));
#endif
#if defined(MIXED) && defined(TONE_MAP)
  alpha = clamp(max(texel.a, mixedPicture.z), 0.0, 1.0);
#elif defined(MIXED)
  alpha = mixedPicture.z > 0.0 ? carryingAlpha(share.g) : alpha;
#endif

#ifdef SEE_THROUGH
  gl_FragColor = seeThrough(texel, light, halo, noise);
#elif defined(GAMMA_HALO)
  gl_FragColor = vec4(adjusted(addInGamma(texel.rgb, halo)) + noise, alpha);
#elif defined(MIXED) && defined(TONE_MAP) && defined(DECODE) && !defined(CONSERVING)
  gl_FragColor = vec4(adjusted(processMixed(texel.rgb, halo)) + noise, alpha);
#else
  gl_FragColor = vec4(adjusted(toDisplay(light, halo)) + noise, alpha);
#endif
}
