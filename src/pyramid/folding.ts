import type { Grid } from "./grid.js";

/** The largest level that a single workgroup takes on: nine texels for each of its 256 threads. */
export const FOLDED_TEXELS = 2304;

/** From which level on one compute dispatch does everything, down and up again. `count` if folding would save nothing. */
export function firstFoldedLevel(levels: readonly Grid[], count: number): number {
  // Level 0 is made from the scene, by a shader of its own.
  let level = 1;
  while (level < count && levels[level].width * levels[level].height > FOLDED_TEXELS) level++;
  return count - level >= 2 ? level : count;
}
