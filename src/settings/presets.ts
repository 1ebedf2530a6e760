import type { BloomSettings } from "./bloomSettings.js";

type Preset = Readonly<Partial<BloomSettings>>;

/** Partial settings for the constructor or `configure`. The three quality tiers name the same settings, so each undoes the others. */
export const BloomPresets: Readonly<Record<"classic" | "high" | "medium" | "mobile" | "filmic", Preset>> =
  Object.freeze({
    /** The textbook pyramid: Gaussian levels of equal weight, counted in real pixels. */
    classic: Object.freeze({ filter: "gaussian", scatter: 1, referenceHeight: 0 }),
    /** The default look, with sparkling highlights calmed. */
    high: Object.freeze({
      filter: "dual",
      resolution: "half",
      iterations: 6,
      bicubic: true,
      packedTargets: false,
      antiFlicker: true,
    }),
    /** The default reach from a smaller prefilter. */
    medium: Object.freeze({
      filter: "dual",
      resolution: "quarter",
      iterations: 6,
      bicubic: true,
      packedTargets: false,
      antiFlicker: false,
    }),
    /** The fewest passes and bytes, with a shorter reach. */
    mobile: Object.freeze({
      filter: "dual",
      resolution: "quarter",
      iterations: 5,
      bicubic: false,
      packedTargets: true,
      antiFlicker: false,
    }),
    /** A lens: all light spreads a little, and none is added. */
    filmic: Object.freeze({ mode: "conserving", threshold: 0, knee: 0, intensity: 0.15 }),
  });
