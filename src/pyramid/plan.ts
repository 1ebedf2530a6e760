import type { BloomSettings } from "../settings/bloomSettings.js";
import { filters, levelVariance, narrowDualTaps, stepDownTaps, stretchTaps, type Filter, type Tap } from "./filters.js";
import { coverPicture, levelGrids, shifted, uvMap, type Grid, type UvMap } from "./grid.js";

/** The textures of a pyramid. No numeric setting affects them, so animating one never reallocates. */
export interface PyramidLayout {
  readonly filter: Filter;
  readonly picture: Grid;
  readonly levels: readonly Grid[];
  /** The grid of each texture, or "slot": first the prefilter's, then two per level for passes to alternate between. */
  readonly slots: readonly Grid[];
}

export const PREFILTER_SLOT = 0;

interface StepBase {
  readonly name: string;
  readonly level: number;
  readonly source: number;
  readonly output: number;
  /** Where the output's texels lie. */
  readonly grid: Grid;
  /** From the output's UVs to the source's, or for a gather to the picture's. */
  readonly map: UvMap;
}

/** A weighted sum of reads: a filter's pass, or the anamorphic stretch. */
export interface BlurStep extends StepBase {
  readonly kind: "blur" | "stretch";
  readonly taps: readonly Tap[];
}

/** Upsamples the coarser result and adds the level's own light, if it has any. */
export interface MergeStep extends StepBase {
  readonly kind: "merge";
  readonly own: number | null;
  readonly smoothsOwn: boolean;
  /**
   * The source's level if its weight has yet to be applied. Null if the source is a merge, which is weighted already.
   */
  readonly sourceLevel: number | null;
}

/** Adds all coarser levels to this one in a single pass. They are so small that the number of passes is what costs. */
export interface GatherStep extends StepBase {
  readonly kind: "gather";
  readonly own: number;
  /** The slots of the coarser levels, finest first. The last is `source`. */
  readonly coarser: readonly number[];
}

export type Step = BlurStep | MergeStep | GatherStep;

/** The maximum number of coarser levels that one step gathers. It must match the shader. */
export const MAX_GATHERED = 5;
/** The finest level that may gather. Finer ones have too many texels to afford that many reads each. */
const FINEST_GATHERING = 2;

/** The options that decide which passes a plan has. */
export interface PlanShape {
  readonly count: number;
  readonly bicubic: boolean;
  readonly stretched: boolean;
  /**
   * Whether the finest level, level 0, adds to the halo. If it only feeds the next level, its passes can be cheaper.
   */
  readonly fine: boolean;
  /** Whether the prefilter draws straight into level 0. This requires `fine` to be false. */
  readonly fused?: boolean;
  readonly gathers?: boolean;
  /** Whether the upsampling passes must not overwrite the prefilter's texture. */
  readonly keepsPrefilter?: boolean;
  /** Whether a bilinear pyramid ends with a B-spline upsample, which smooths away the facets of level 0. */
  readonly rounded?: boolean;
  /** Whether the last step must be a merge, even where a single level needs none. */
  readonly endsInMerge?: boolean;
}

/** A pyramid's passes. */
export interface PyramidPlan {
  /**
   * Whether a prefilter texel averages two 2×2 blocks that lie one pixel apart diagonally. With one block, a moving
   * light snaps from block to block, which shows as a wobble in the finest level. Two blocks preserve its position.
   */
  readonly overlaps: boolean;
  /** The slot that the prefilter draws into. */
  readonly first: number;
  /** From that slot's UVs to the picture's. */
  readonly prefilterMap: UvMap;
  readonly steps: readonly Step[];
  /** For each level, the slot that holds its downsampled light until the end of the frame. */
  readonly levelSlots: readonly number[];
  /** The slot that holds the finished halo, and the map to it from the picture's UVs. */
  readonly halo: number;
  readonly haloMap: UvMap;
}

export function layOutPyramid(
  settings: Pick<BloomSettings, "filter" | "resolution">,
  width: number,
  height: number,
): PyramidLayout {
  const filter = filters[settings.filter];
  const texel = settings.resolution === "quarter" ? 4 : 2;
  const levels = levelGrids(width, height, texel, !filter.textbook);
  const prefilter = coverPicture(width, height, texel, !filter.textbook);
  return {
    filter,
    picture: coverPicture(width, height, 1, false),
    levels,
    slots: [prefilter, ...levels.flatMap((grid) => [grid, grid])],
  };
}

export function planPyramid({ filter, picture, slots }: PyramidLayout, shape: PlanShape): PyramidPlan {
  const { count, bicubic, stretched, fine, fused } = shape;
  const rounded = shape.rounded && fine && !bicubic && filter === filters.dual;
  const steps: Step[] = [];
  const first = fused ? 1 : PREFILTER_SLOT;
  let latest = first;
  const step = (name: string, level: number, output: number, grid = slots[output]): StepBase => {
    const source = latest;
    latest = output;
    return { name, level, source, output, grid, map: uvMap(grid, slots[source]) };
  };
  const otherSlot = (level: number, taken: number) => (taken === 1 + 2 * level ? 2 + 2 * level : 1 + 2 * level);

  const levelSlots: number[] = [];
  for (let level = 0; level < count; level++) {
    const stepsDown = level === 0 && !fine && !filter.textbook;
    const ownPasses = level === 0 && rounded ? [narrowDualTaps] : filter.passes;
    const passes = !stepsDown ? ownPasses : fused ? [] : [stepDownTaps];
    passes.forEach((taps, index) => {
      steps.push({
        ...step(`${index ? "blur" : "down"} ${level}`, level, otherSlot(level, latest)),
        kind: "blur",
        taps,
      });
    });
    if (stretched)
      steps.push({ ...step(`stretch ${level}`, level, otherSlot(level, latest)), kind: "stretch", taps: stretchTaps });
    levelSlots.push(latest);
  }

  const smooths = bicubic && fine && !filter.textbook;
  // Only a merge can smooth, so a single level is merged with a coarser one whose weight is 0.
  const top = count === 1 && (smooths || shape.endsInMerge) ? 1 : count - 1;
  const gathering = Math.max(FINEST_GATHERING, top - MAX_GATHERED);
  const gathers = shape.gathers && bicubic && !filter.textbook && top - gathering > 1;
  if (gathers) {
    const [own, ...coarser] = levelSlots.slice(gathering);
    const base = step(`up ${gathering}`, gathering, otherSlot(gathering, own));
    steps.push({ ...base, kind: "gather", own, coarser, map: uvMap(base.grid, picture) });
  }

  for (let level = (gathers ? gathering : top) - 1; level >= 0; level--) {
    const slot = levelSlots[level];
    const smoothsOwn = smooths && level === 0;
    // When shifted by half a texel, four bilinear reads cover 4×4 texels instead of 3×3.
    const grid = shifted(slots[slot], smoothsOwn ? slots[slot].texel / 2 : 0);
    const merge = { own: level > 0 || fine ? slot : null, smoothsOwn, sourceLevel: level === top - 1 ? top : null };
    steps.push({ ...step(`up ${level}`, level, otherSlot(level, slot), grid), kind: "merge", ...merge });
  }
  if (count > 0 && !shape.keepsPrefilter && (rounded || (bicubic && filter.textbook))) {
    steps.push({
      ...step("up to prefilter", 0, PREFILTER_SLOT),
      kind: "merge",
      own: null,
      smoothsOwn: false,
      sourceLevel: null,
    });
  }

  // Overlapping blocks are centred on a pixel, not between four, which moves everything by half a pixel.
  const overlaps = fine && count > 0 && !filter.textbook && slots[PREFILTER_SLOT].texel === 2;
  const origin = shifted(picture, overlaps ? -0.5 : 0);
  const prefilterMap = uvMap(slots[first], origin);
  return {
    overlaps,
    first,
    prefilterMap,
    steps,
    levelSlots,
    halo: latest,
    haloMap: uvMap(origin, steps.at(-1)?.grid ?? slots[latest]),
  };
}

/** The standard deviation, in a level's texels, that stretches its halo to `4^|anamorphic|` to 1. */
export function stretchDeviation(filter: Filter, anamorphic: number, bicubic: boolean, level: number): number {
  const upsampling = bicubic ? 1 / 3 : 1 / 6;
  const short = levelVariance(filter, anamorphic > 0 ? 1 : 0) + upsampling;
  const long = levelVariance(filter, anamorphic > 0 ? 0 : 1) + upsampling;
  const ratio = 4 ** Math.abs(anamorphic);
  // The filter itself blurs the two axes unequally. That is corrected gradually, so that 0 changes nothing.
  const added = short * (ratio ** 2 - 1) + (short - long) * Math.abs(anamorphic);
  // Each level inherits a quarter of the stretch that it needs from the finer ones. Level 0 inherits none.
  return Math.sqrt(Math.max(0, level === 0 ? (added * 4) / 3 : added));
}
