import type { BloomSettings } from "../settings/bloomSettings.js";
import type { PyramidLayout } from "./plan.js";

export type WeightSettings = Pick<
  BloomSettings,
  "iterations" | "downscaleLimit" | "scatter" | "referenceHeight" | "resolution" | "anamorphic"
>;

/** How much each level adds to the halo. One object is reused from frame to frame. */
export class LevelWeights {
  /** The levels' weights, normalized to a sum of 1 so that adding the levels up cannot overflow a half float. */
  readonly shares = new Float64Array(32);
  /** The number of levels to draw. */
  count = 0;
  /** The sum of `scatter^i`, which the shares were divided by. */
  total = 0;

  /**
   * Computes the weights at the reference height, then gives each one to the real level that has the same size relative
   * to the picture. A weight that falls between two levels is split, so the halo never jumps as the viewport changes.
   */
  update(settings: WeightSettings, { picture, levels, filter }: PyramidLayout): this {
    const { width, height } = picture;
    const { referenceHeight, downscaleLimit, scatter } = settings;
    const { shares } = this;
    shares.fill(0);
    this.count = this.total = 0;

    let usable = 0;
    while (usable < levels.length && Math.min(levels[usable].width, levels[usable].height) >= downscaleLimit) usable++;
    if (usable === 0) return this;

    // Level 0 has a quarter of the picture's side, not half, which is why 1 is subtracted.
    const side = referenceHeight || Math.min(width, height);
    const nominalCount = Math.min(settings.iterations, Math.floor(Math.log2(side / downscaleLimit)) - 1);
    const sizeShift = referenceHeight ? Math.log2(height / referenceHeight) : 0;
    // An anamorphic halo is up to half as tall and twice as wide, so it keeps its area.
    const shift =
      sizeShift + filter.depth - (settings.resolution === "quarter" ? 1 : 0) - Math.abs(settings.anamorphic);

    for (let level = 0; level < nominalCount; level++) {
      const weight = scatter ** level * Math.min(1, nominalCount - level);
      if (weight === 0) break;
      const position = Math.min(usable - 1, Math.max(0, level + shift));
      const lower = Math.floor(position);
      const upperShare = position - lower;
      shares[lower] += weight * (1 - upperShare);
      shares[lower + 1] += weight * upperShare;
      this.count = Math.ceil(position) + 1;
      this.total += weight;
    }
    for (let level = 0; level < this.count; level++) shares[level] /= this.total;
    return this;
  }
}
