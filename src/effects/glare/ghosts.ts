import type { LensFlareSettings } from "../../settings/glareSettings.js";
import { LARGEST_GAIN } from "./glare.js";

/** Smaller ghosts would fall between the join's texels. */
const SMALLEST_SCALE = 0.15;

/** Each ghost's place, in spacings from the centre towards the light, and the colour of the coating that casts it. */
const GHOSTS = [
  [-1.15, 0.25, 0.65, 1],
  [0.85, 0.7, 0.45, 0.22],
  [-2.3, 0.5, 0.35, 1],
  [-0.5, 0.25, 0.6, 0.4],
  [-1.5, 0.6, 0.32, 0.2],
  [1.3, 0.25, 0.4, 0.8],
  [-3.1, 0.25, 0.6, 0.55],
  [0.35, 0.4, 0.25, 0.5],
];

const LARGEST_FIRST = /*#__PURE__*/ GHOSTS.slice().sort((one, other) => Math.abs(other[0]) - Math.abs(one[0]));

/** Four numbers for each ghost, and for one more, since the shader looks ahead. */
export const GHOST_NUMBERS = 36;

/** Writes each ghost's gain by channel and 1 over its signed scale, the largest ghost first. Returns their number. */
export function placeGhosts({ ghosts, ghostIntensity, ghostSpacing }: LensFlareSettings, into: Float32Array): number {
  let count = 0;
  into.fill(0);

  for (let index = 0; index < GHOSTS.length; index++) {
    const ghost = LARGEST_FIRST[index];
    // A volume can blend in part of a ghost.
    const strength = Math.min(1, ghosts - GHOSTS.indexOf(ghost)) * Math.min(ghostIntensity, LARGEST_GAIN);
    if (strength <= 0) continue;

    const size = Math.max(SMALLEST_SCALE, Math.abs(ghost[0]) * ghostSpacing);
    for (let channel = 0; channel < 3; channel++) into[4 * count + channel] = (strength * ghost[1 + channel]) / size;
    into[4 * count + 3] = Math.sign(ghost[0]) / size;
    count++;
  }
  return count;
}
