import type { BloomSettings } from "../settings/bloomSettings.js";

/** One bilinear read: its offset in source texels, and its weight. */
export type Tap = readonly [x: number, y: number, weight: number];

export interface Filter {
  /** The passes that make a level from the one before. The first halves the size. Each one's weights sum to 1. */
  readonly passes: readonly (readonly Tap[])[];
  /**
   * True for the classic algorithm: its levels start at the picture's corner, its prefilter averages plain 2×2 blocks,
   * and it ends with a B-spline upsample to half size. The other filters centre their levels, overlap the blocks and
   * smooth level 0 in place, which flickers less and touches fewer pixels.
   */
  readonly textbook: boolean;
  /** How many levels to shift the weights by. A kernel half as wide needs one more level to draw the same halo. */
  readonly depth: number;
}

type Line = readonly (readonly [offset: number, weight: number])[];

const mirrored = (half: Line): Line =>
  half.flatMap(
    ([offset, weight]) =>
      (offset
        ? [
            [-offset, weight],
            [offset, weight],
          ]
        : [[0, weight]]) as Line,
  );
const horizontal = (half: Line): Tap[] => mirrored(half).map(([offset, weight]) => [offset, 0, weight]);
const vertical = (half: Line): Tap[] => mirrored(half).map(([offset, weight]) => [0, offset, weight]);
const square = (half: Line): Tap[] =>
  vertical(half).flatMap(([, y, rowWeight]) =>
    horizontal(half).map(([x, , weight]): Tap => [x, y, weight * rowWeight]),
  );

const binomial = [924, 792, 495, 220, 66].map((weight) => weight / 4070);
/** Merges two neighbouring weights into one bilinear read between their texels. */
const paired = (first: number) => {
  const weight = binomial[first] + binomial[first + 1];
  return [first + binomial[first + 1] / weight, weight] as const;
};

export const filters: Readonly<Record<BloomSettings["filter"], Filter>> = {
  // The kernel is 1, 3.2, 5, 5, 3.2, 1 on each axis. Of those that nine reads can make, it is close to the one that
  // keeps a moving light's halo steadiest.
  dual: {
    passes: [
      square([
        [0, 10 / 18.4],
        [1.5 + 1 / 4.2, 4.2 / 18.4],
      ]),
    ],
    textbook: false,
    depth: 1,
  },
  gaussian: {
    passes: [
      horizontal(binomial.map((weight, index) => [2 * index, weight])),
      vertical([[0, binomial[0]], paired(1), paired(3)]),
    ],
    textbook: true,
    depth: 0,
  },
  // The second pass reads a texture of half the size, so its offset of 0.5 is a whole texel of the first pass.
  kawase: { passes: [square([[0.75, 0.5]]), square([[0.5, 0.5]])], textbook: false, depth: 1 },
};

/**
 * The kernel 1, 3, 3, 1 on each axis. It is enough for a level that only feeds the next and adds nothing to the halo.
 */
export const stepDownTaps: readonly Tap[] = square([[0.75, 0.5]]);

/**
 * The kernel 0.5, 2.7, 5, 5, 2.7, 0.5 on each axis: the dual filter, minus the blur that a final B-spline upsample will
 * add.
 */
export const narrowDualTaps: readonly Tap[] = square([
  [0, 10 / 16.4],
  [1.5 + 0.5 / 3.2, 3.2 / 16.4],
]);

/** A one-dimensional Gaussian, with offsets in standard deviations. The anamorphic pass scales and orients it. */
export const stretchTaps: readonly Tap[] = (() => {
  const half: Line = Array.from({ length: 9 }, (_, index) => [index / 3, Math.exp(-((index / 3) ** 2) / 2)]);
  const total = mirrored(half).reduce((sum, [, weight]) => sum + weight, 0);
  return mirrored(half).map(([offset, weight]) => [offset, offset, weight / total]);
})();

/**
 * Returns the blur that a filter adds to a level along x (axis 0) or y (axis 1), as a variance in that level's texels.
 */
export function levelVariance({ passes }: Filter, axis: 0 | 1): number {
  let variance = 0;
  for (let pass = 0; pass < passes.length; pass++) {
    const halves = pass === 0;
    for (let index = 0; index < passes[pass].length; index++) {
      const tap = passes[pass][index];
      // A halving pass is centred between texels; a bilinear read adds the spread of its two texels.
      const between = Math.abs(tap[axis] + (halves ? 0.5 : 0)) % 1;
      variance += (tap[2] * (tap[axis] ** 2 + between * (1 - between))) / (halves ? 4 : 1);
    }
  }
  return variance;
}

/**
 * A level that is upsampled `upsamples` times gets blurrier than with one B-spline read. Returns the difference, as a
 * variance in texels. Each upsample adds a quarter of what the one before did.
 */
export function upsampleSpread(upsamples: number): number {
  return (1 - 4 ** (1 - upsamples)) / 9;
}
