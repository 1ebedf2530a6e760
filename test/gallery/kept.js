// Compares a hanging with its plain picture, by the limits that hold under image processing.
import { equal, ok } from "../support/expect.js";

export const OUT_OF_REACH = { threshold: 100, knee: 0 };
export const PALE = [0.7, 0.75, 0.82];

const OPAQUE_LIMIT = 3;
const SEE_THROUGH_LIMIT = 8;

/** Marks an exhibit that is blended with what is behind it. */
export function seeThrough(exhibit) {
  return Object.assign((tile) => exhibit(tile), exhibit, { isSeeThrough: true });
}

/** Marks an opaque exhibit whose edges are smoothed. Only its middle is held to the limit for opaque things. */
export function softEdged(exhibit) {
  return Object.assign((tile) => exhibit(tile), exhibit, { isSoftEdged: true });
}

export const limitOf = (exhibit) => (exhibit.isSeeThrough ? SEE_THROUGH_LIMIT : OPAQUE_LIMIT);

/** The colours of the pixel that differs most. */
function worstPixel(part, expected) {
  let worst = { difference: -1 };
  part.forEach((_, x, y) => {
    const [seen, wanted] = [part.at(x, y), expected.at(x, y)];
    const difference = Math.max(...seen.map((value, channel) => Math.abs(value - wanted[channel])));
    if (difference > worst.difference) worst = { difference, seen, wanted };
  });
  return worst;
}

const middleOf = (part) => part.crop(8, 8, 8, 8);

/** The figures of the worst pixel, if it is over the limit. */
function excess(part, expected, limit) {
  if (part.largestDifference(expected) <= limit) return undefined;
  const { difference, seen, wanted } = worstPixel(part, expected);
  return `${Math.round(difference)} (${seen} for ${wanted.map(Math.round)})`;
}

function excessOf(exhibit, part, expected) {
  if (!exhibit.isSoftEdged) return excess(part, expected, limitOf(exhibit));
  return excess(middleOf(part), middleOf(expected), limitOf(exhibit)) ?? excess(part, expected, SEE_THROUGH_LIMIT);
}

/** A line for each exhibit that is over its limit. */
function changedExhibits(hanging, exhibits, picture, expected) {
  return [...hanging.tiles].flatMap(([name, tile]) => {
    const figures = excessOf(exhibits[name], tile.cutFrom(picture), tile.cutFrom(expected));
    return figures ? [`${name}: ${figures}`] : [];
  });
}

/** The picture over a black page and over a white one. A hole in the canvas shows as a difference between them. */
export async function overBothPages(hanging) {
  const { stage } = hanging;
  const black = await stage.bytes("black");
  // The hanging's own wait is slow, and only things that load on their own need it.
  if (hanging.unseenIn(black).length > 0) return { black: await hanging.picture(), white: stage.frame("white") };
  return { black, white: stage.frame("white") };
}

/** Fails unless a pipeline draws and the hanging still looks like `expected`, which is from `overBothPages`. */
export async function expectKept(hanging, exhibits, expected, what = "") {
  const { stage } = hanging;
  const pictures = { black: await stage.bytes("black"), white: stage.frame("white") };
  for (const [page, picture] of Object.entries(pictures)) {
    const changed = changedExhibits(hanging, exhibits, picture, expected[page]);
    equal(changed, [], `the exhibits that change over a ${page} page ${what}`.trim());
  }
  const passes = stage.scene.cameras.flatMap((camera) => stage.passNames(camera));
  ok(passes.includes("bloom composite"), "the pipeline to draw");
}
