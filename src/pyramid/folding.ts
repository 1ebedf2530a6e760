import type { Grid } from "./grid.js";

/** The largest level that a single workgroup takes on: nine texels for each of its 256 threads. */
export const FOLDED_TEXELS = 2304;

/**
 * From which level on one compute dispatch does everything, down and up again. `count` if folding would save nothing.
 * The first `kept` levels must end up in textures.
 */
export function firstFoldedLevel(levels: readonly Grid[], count: number, kept = 0): number {
  // Level 0 is made from the scene, by a shader of its own.
  let level = Math.max(1, kept);
  while (level < count && levels[level].width * levels[level].height > FOLDED_TEXELS) level++;
  return count - level >= 2 ? level : count;
}
