// Turns the scene and the halo into display values.
#ifdef HEADROOM
#include "headroom.glsl"
#endif

vec3 toneMapped(vec3 color) {
#ifdef HOOK_TONE
  color = mapTone(color);
#endif
#ifdef HEADROOM
  // Babylon's image processing clamps at white. So a brighter colour is dimmed for it, and brightened again below.
  color = clamp(color, 0.0, 65000.0);
  float overWhite = max(peak(color) * displayRange.y, 1.0);
  color /= overWhite;
#endif
#ifdef TONE_MAP
#if TONEMAPPING > 0 && !defined(MIXED)
  // Tone curves turn infinity into NaN. A mixed picture is clamped as it is read.
  color = clamp(color, 0.0, 65000.0);
#endif
  color = applyImageProcessing(vec4(color, 1.0)).rgb;
#endif
#ifdef ENCODE
  color = encodeGamma(clamp(color, 0.0, 1.0));
#endif
#ifdef HEADROOM
  color = intoHeadroom(color, overWhite);
#endif
  return color;
}

vec3 process(vec3 light) {
#ifdef HOOK_LIGHT
  return toneMapped(shadeLight(light, vUV));
#else
  return toneMapped(light);
#endif
}

// A finished colour ends at white. Only the processed light on it can take a pixel higher.
vec3 highest(vec3 processed) {
#ifdef HEADROOM
  return max(processed, 1.0);
#else
  return vec3(1.0);
#endif
}

#ifdef GAMMA_HALO
// Adds the halo to a gamma value without decoding it, within 3/255. It is exact where either of the two is black.
vec3 addInGamma(vec3 color, vec3 haloSquared) {
  vec3 squared = clamp(color * abs(color), 0.0, 1.0);
  vec3 sum = squared + haloSquared - 0.15 * min(squared, haloSquared);
#ifdef HOOK_LIGHT
  return process(pow(sum, vec3(1.1)) + max(color - 1.0, 0.0));
#else
  return sqrt(clamp(sum, 0.0, 1.0));
#endif
}
#endif

#if defined(MIXED) && defined(TONE_MAP)
// The lit part of a pixel and the halo go through the image processing. The finished part is added afterwards.
vec3 processMixed(vec3 color, vec3 halo) {
  vec3 lit = share * color;
  vec3 finished = color - lit;
#ifdef HOOK_LIGHT
  finished = encodeScene(max(shadeLight(decodeScene(finished), vUV) - shadeLight(vec3(0.0), vUV), 0.0));
#endif
#ifdef LOOSE_CURVE
  // A lit surface that is too dim to glow is stored finished. Its light is only needed to tell what the halo adds.
  float storedPeak = max(markedPeak, peak(share) * (0.001 + peak(color)));
  float isLight = clamp((storedPeak - 0.985 * mixedPicture.w) / (0.02 * mixedPicture.w + 0.0005), 0.0, 1.0);
  lit = mix(color * (storedPeak / max(peak(color), 1e-4)), lit, isLight);
  vec3 light = decodeMixed(lit, 1.0) * exposureFor(1.0);
  vec3 withHalo = process(light + halo);
  vec3 without = toneMapped(light);
  vec3 blended = mix(mixedPicture.w > 0.0 ? color : finished, finished + without, isLight);
  // The parts add up in gamma values, as they were blended. The halo adds as light does.
  vec3 added = withHalo * withHalo - without * without;
#if (TONEMAPPING == 1 || TONEMAPPING == 2) && !defined(HEADROOM)
  // The standard curve and ACES flatten long before white, so a pale finished colour takes less of the halo.
  vec3 room = clamp((1.0 - blended * blended) / max(1.0 - without * without, 1e-4), 0.0, 1.0);
  added = min(added, added * room);
#endif
  return sqrt(clamp(blended * blended + added, vec3(0.0), highest(withHalo * withHalo)));
#else
  float glow = peak(halo);
#ifdef HOOK_SPLIT
  // The channels come from different pixels, so each has its own share.
  float litPeak = peak(lit);
  float finishedPeak = peak(color - lit);
#else
  float litPeak = share.g * peak(color);
  float finishedPeak = peak(color) - litPeak;
#endif
  vec3 processed = process(curveLight(lit, lightCurve) * exposureFor(1.0) + halo);
#ifdef HOOK_LIGHT
  vec3 stored = finished + lit;
#else
  vec3 stored = color;
#endif
  // Added in full, a halo would burn a pale finished colour out. So where it outshines the lit part, it is screened on.
  // A halo much dimmer than `faint` is weighed down further. That is close to the halo on a lit surface of that colour.
  float faint = 0.125 * finishedPeak;
  float damping = glow / ((faint + glow) * (glow + litPeak * litPeak * exposureFor(1.0)) + 1e-20);
  vec3 screening = (damping * glow) * (1.0 - share);
  vec3 weight = (1.0 - damping * faint) - screening * stored / highest(processed);
  return clamp(stored + weight * (processed - lit), vec3(0.0), highest(processed));
#endif
}
#endif

vec3 toDisplay(vec3 light, vec3 halo) {
#if defined(MIXED) && defined(TONE_MAP)
  return processMixed(encodeMixed(light, share.g), halo);
#elif defined(EXPOSED)
  // A later pass may hold half floats, and its tone curve turns infinity into NaN.
  return process(min(light * exposureFor(share.g) + halo, 65000.0));
#else
  return process(light + halo);
#endif
}

vec3 adjusted(vec3 color) {
#ifdef HOOK_DISPLAY
  return shadeDisplay(color);
#else
  return color;
#endif
}
