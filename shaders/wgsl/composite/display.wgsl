// Turns the scene and the halo into display values.
#ifdef HEADROOM
#include "headroom.wgsl"
#endif

fn toneMapped(light: vec3f) -> vec3f {
  var color = light;
#ifdef HOOK_TONE
  color = mapTone(color);
#endif
#ifdef HEADROOM
  // Babylon's image processing clamps at white. So a brighter colour is dimmed for it, and brightened again below.
  color = clamp(color, vec3f(0.0), vec3f(65000.0));
  let overWhite = max(peak(color) * uniforms.displayRange.y, 1.0);
  color /= overWhite;
#endif
#ifdef TONE_MAP
#if TONEMAPPING > 0 && !defined(MIXED)
  // Tone curves turn infinity into NaN. A mixed picture is clamped as it is read.
  color = clamp(color, vec3f(0.0), vec3f(65000.0));
#endif
  color = applyImageProcessing(vec4f(color, 1.0)).rgb;
#endif
#ifdef ENCODE
  color = encodeGamma(clamp(color, vec3f(0.0), vec3f(1.0)));
#endif
#ifdef HEADROOM
  color = intoHeadroom(color, overWhite);
#endif
  return color;
}

fn process(light: vec3f) -> vec3f {
#ifdef HOOK_LIGHT
  return toneMapped(shadeLight(light, fragmentInputs.vUV));
#else
  return toneMapped(light);
#endif
}

// A finished colour ends at white. Only the processed light on it can take a pixel higher.
fn highest(processed: vec3f) -> vec3f {
#ifdef HEADROOM
  return max(processed, vec3f(1.0));
#else
  return vec3f(1.0);
#endif
}

#ifdef GAMMA_HALO
// Adds the halo to a gamma value without decoding it, within 3/255. It is exact where either of the two is black.
fn addInGamma(color: vec3f, haloSquared: vec3f) -> vec3f {
  let squared = clamp(color * abs(color), vec3f(0.0), vec3f(1.0));
  let sum = squared + haloSquared - 0.15 * min(squared, haloSquared);
#ifdef HOOK_LIGHT
  return process(pow(sum, vec3f(1.1)) + max(color - 1.0, vec3f(0.0)));
#else
  return sqrt(clamp(sum, vec3f(0.0), vec3f(1.0)));
#endif
}
#endif

#if defined(MIXED) && defined(TONE_MAP)
// The lit part of a pixel and the halo go through the image processing. The finished part is added afterwards.
fn processMixed(color: vec3f, halo: vec3f) -> vec3f {
  var lit = share * color;
  var finished = color - lit;
#ifdef HOOK_LIGHT
  finished = encodeScene(max(shadeLight(decodeScene(finished), fragmentInputs.vUV) - shadeLight(vec3f(0.0), fragmentInputs.vUV), vec3f(0.0)));
#endif
#ifdef LOOSE_CURVE
  // A lit surface that is too dim to glow is stored finished. Its light is only needed to tell what the halo adds.
  let storedPeak = max(markedPeak, peak(share) * (0.001 + peak(color)));
  let isLight = clamp((storedPeak - 0.985 * uniforms.mixedPicture.w) / (0.02 * uniforms.mixedPicture.w + 0.0005), 0.0, 1.0);
  lit = mix(color * (storedPeak / max(peak(color), 1e-4)), lit, isLight);
  let light = decodeMixed(lit, 1.0) * exposureFor(1.0);
  let withHalo = process(light + halo);
  let without = toneMapped(light);
  let blended = mix(select(finished, color, uniforms.mixedPicture.w > 0.0), finished + without, isLight);
  // The parts add up in gamma values, as they were blended. The halo adds as light does.
  var added = withHalo * withHalo - without * without;
#if (TONEMAPPING == 1 || TONEMAPPING == 2) && !defined(HEADROOM)
  // The standard curve and ACES flatten long before white, so a pale finished colour takes less of the halo.
  let room = clamp((1.0 - blended * blended) / max(1.0 - without * without, vec3f(1e-4)), vec3f(0.0), vec3f(1.0));
  added = min(added, added * room);
#endif
  return sqrt(clamp(blended * blended + added, vec3f(0.0), highest(withHalo * withHalo)));
#else
  let glow = peak(halo);
#ifdef HOOK_SPLIT
  // The channels come from different pixels, so each has its own share.
  let litPeak = peak(lit);
  let finishedPeak = peak(color - lit);
#else
  let litPeak = share.g * peak(color);
  let finishedPeak = peak(color) - litPeak;
#endif
  let processed = process(curveLight(lit, uniforms.lightCurve) * exposureFor(1.0) + halo);
#ifdef HOOK_LIGHT
  let stored = finished + lit;
#else
  let stored = color;
#endif
  // Added in full, a halo would burn a pale finished colour out. So where it outshines the lit part, it is screened on.
  // A halo much dimmer than `faint` is weighed down further. That is close to the halo on a lit surface of that colour.
  let faint = 0.125 * finishedPeak;
  let damping = glow / ((faint + glow) * (glow + litPeak * litPeak * exposureFor(1.0)) + 1e-20);
  let screening = (damping * glow) * (1.0 - share);
  let weight = (1.0 - damping * faint) - screening * stored / highest(processed);
  return clamp(stored + weight * (processed - lit), vec3f(0.0), highest(processed));
#endif
}
#endif

fn toDisplay(light: vec3f, halo: vec3f) -> vec3f {
#if defined(MIXED) && defined(TONE_MAP)
  return processMixed(encodeMixed(light, share.g), halo);
#elif defined(EXPOSED)
  // A later pass may hold half floats, and its tone curve turns infinity into NaN.
  return process(min(light * exposureFor(share.g) + halo, vec3f(65000.0)));
#else
  return process(light + halo);
#endif
}

fn adjusted(color: vec3f) -> vec3f {
#ifdef HOOK_DISPLAY
  return shadeDisplay(color);
#else
  return color;
#endif
}
