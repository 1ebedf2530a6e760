import type { Grid } from "./grid.js";

/** The most texels that a level may have to be handled by one workgroup: nine for each of its 256 threads. */
export const FOLDED_TEXELS = 2304;

/**
 * Small levels are "folded": one compute dispatch downsamples and upsamples them all. Returns the first such level, or
 * `count` if folding would save nothing. The first `kept` levels are never folded, because their textures are read.
 */
export function firstFoldedLevel(levels: readonly Grid[], count: number, kept = 0): number {
  // Level 0 is made from the scene, by a shader of its own.
  let level = Math.max(1, kept);
  while (level < count && levels[level].width * levels[level].height > FOLDED_TEXELS) level++;
  return count - level >= 2 ? level : count;
}
