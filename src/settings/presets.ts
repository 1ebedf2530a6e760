import type { BloomSettings } from "./bloomSettings.js";

export type BloomPreset = Readonly<Partial<BloomSettings>>;
export type BloomPresetName = "classic" | "high" | "medium" | "mobile" | "fastest" | "filmic" | "glow";

const mobile: BloomPreset = Object.freeze({
  filter: "dual",
  resolution: "quarter",
  iterations: 5,
  bicubic: false,
  steady: true,
  packedTargets: true,
  antiFlicker: false,
});

/**
 * Partial settings for the constructor or `configure`. The three quality tiers name the same settings, so each undoes
 * the others.
 */
export const BloomPresets: Readonly<Record<BloomPresetName, BloomPreset>> = Object.freeze({
  /** The textbook pyramid: Gaussian levels of equal weight, counted in real pixels. */
  classic: Object.freeze({ filter: "gaussian", scatter: 1, referenceHeight: 0 }),
  /** The default look, with sparkling highlights calmed. */
  high: Object.freeze({
    filter: "dual",
    resolution: "half",
    iterations: 6,
    bicubic: true,
    steady: false,
    packedTargets: false,
    antiFlicker: true,
  }),
  /** The default reach from a smaller prefilter. */
  medium: Object.freeze({
    filter: "dual",
    resolution: "quarter",
    iterations: 6,
    bicubic: true,
    steady: false,
    packedTargets: false,
    antiFlicker: false,
  }),
  /** The fewest passes and bytes, with a shorter reach. */
  mobile,
  /** `mobile` with a packed scene and the plain prefilter: it gives up precision and steadiness for time. */
  fastest: Object.freeze({ ...mobile, steady: false, packedScene: true }),
  /** A lens: all light spreads a little, and none is added. */
  filmic: Object.freeze({ mode: "conserving", threshold: 0, knee: 0, intensity: 0.15 }),
  /** Emissive light glows, and nothing else. For the rules and the look of `GlowLayer`, there is `BloomGlowLayer`. */
  glow: Object.freeze({ emissive: 1, selectionOnly: true, intensity: 0.5, iterations: 3, scatter: 0.6 }),
});
