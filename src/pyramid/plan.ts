import type { BloomSettings } from "../settings/bloomSettings.js";
import { filters, levelVariance, stretchTaps, type Filter, type Tap } from "./filters.js";
import { coverPicture, levelGrids, uvMap, type Grid, type UvMap } from "./grid.js";

/** The textures of a pyramid. They depend on no number, so changing a number allocates nothing. */
export interface PyramidLayout {
  readonly filter: Filter;
  readonly picture: Grid;
  readonly levels: readonly Grid[];
  /** By slot: the prefilter, then two textures for each level that passes alternate between. */
  readonly slots: readonly Grid[];
  /** From the prefilter's UVs to the picture's. */
  readonly prefilterMap: UvMap;
}

export const PREFILTER_SLOT = 0;

interface StepBase {
  readonly name: string;
  readonly level: number;
  readonly source: number;
  readonly output: number;
  /** From the output's UVs to the source's. */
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
  /** Set when the source is a bare level that still needs its share; a merged source has its shares already. */
  readonly sourceLevel: number | null;
}

export type Step = BlurStep | MergeStep;

/** What happens after the prefilter. */
export interface PyramidPlan {
  readonly steps: readonly Step[];
  /** The slot that holds the finished halo, and the map to it from the picture's UVs. */
  readonly halo: number;
  readonly haloMap: UvMap;
}

export function layOutPyramid(settings: Pick<BloomSettings, "filter" | "resolution">, width: number, height: number): PyramidLayout {
  const filter = filters[settings.filter];
  const texel = settings.resolution === "quarter" ? 4 : 2;
  const levels = levelGrids(width, height, texel, filter.centred);
  const prefilter = coverPicture(width, height, texel, filter.centred);
  const picture = coverPicture(width, height, 1, false);
  return { filter, picture, levels, slots: [prefilter, ...levels.flatMap((grid) => [grid, grid])], prefilterMap: uvMap(prefilter, picture) };
}

export function planPyramid({ filter, picture, slots }: PyramidLayout, count: number, bicubic: boolean, stretched: boolean): PyramidPlan {
  const steps: Step[] = [];
  let latest = PREFILTER_SLOT;
  const step = (name: string, level: number, output: number): StepBase => {
    const source = latest;
    latest = output;
    return { name, level, source, output, map: uvMap(slots[output], slots[source]) };
  };
  const otherSlot = (level: number, taken: number) => (taken === 1 + 2 * level ? 2 + 2 * level : 1 + 2 * level);

  const levelSlots: number[] = [];
  for (let level = 0; level < count; level++) {
    filter.passes.forEach((taps, index) => {
      steps.push({ ...step(`${index ? "blur" : "down"} ${level}`, level, otherSlot(level, latest)), kind: "blur", taps });
    });
    if (stretched) steps.push({ ...step(`stretch ${level}`, level, otherSlot(level, latest)), kind: "stretch", taps: stretchTaps });
    levelSlots.push(latest);
  }

  const smooths = bicubic && filter.finish === "smooth";
  // A lone level that needs smoothing merges with a coarser one of no weight.
  const top = count === 1 && smooths ? 1 : count - 1;
  for (let level = top - 1; level >= 0; level--) {
    const own = levelSlots[level];
    const sourceLevel = level === top - 1 ? top : null;
    steps.push({ ...step(`up ${level}`, level, otherSlot(level, own)), kind: "merge", own, smoothsOwn: smooths && level === 0, sourceLevel });
  }
  if (count > 0 && bicubic && !smooths) {
    steps.push({ ...step("up to half", 0, PREFILTER_SLOT), kind: "merge", own: null, smoothsOwn: false, sourceLevel: null });
  }
  return { steps, halo: latest, haloMap: uvMap(picture, slots[latest]) };
}

/** The standard deviation, in a level's texels, that stretches its halo to `4^|anamorphic|` to 1. */
export function stretchDeviation(filter: Filter, anamorphic: number, bicubic: boolean, level: number): number {
  const upsampling = bicubic ? 1 / 3 : 1 / 6;
  const short = levelVariance(filter, anamorphic > 0 ? 1 : 0) + upsampling;
  const long = levelVariance(filter, anamorphic > 0 ? 0 : 1) + upsampling;
  const ratio = 4 ** Math.abs(anamorphic);
  // The filter's own unevenness is made up for gradually, so that 0 changes nothing.
  const added = short * (ratio ** 2 - 1) + (short - long) * Math.abs(anamorphic);
  // Finer levels hand up a quarter of what a level needs; level 0 has none below it.
  return Math.sqrt(Math.max(0, level === 0 ? (added * 4) / 3 : added));
}
