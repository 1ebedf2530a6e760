// The default filter as a plain pyramid, level by level, sharing nothing with src/. Its kernels are separable, so a
// rectangle of light gives each level's halo as the product of two lines. For sizes that halve evenly, away from edges.
import { Image } from "../support/image.js";
import { bSpline } from "./bloom.js";

const DUAL = [1, 3.2, 5, 5, 3.2, 1];
const STEP_DOWN = [1, 3, 3, 1];

/** Mirrored at the ends. */
function at(line, index) {
  return line[index < 0 ? -1 - index : index < line.length ? index : 2 * line.length - 1 - index];
}

function halve(line, kernel) {
  const total = kernel.reduce((sum, weight) => sum + weight);
  const texel = (index) =>
    kernel.reduce((sum, weight, tap) => sum + weight * at(line, 2 * index + 1 - kernel.length / 2 + tap), 0);
  return Array.from({ length: line.length / 2 }, (_, index) => texel(index) / total);
}

function enlarge(line, factor, kernel) {
  return Array.from({ length: factor * line.length }, (_, index) => {
    const position = (index + 0.5) / factor - 0.5;
    const around = [-1, 0, 1, 2].map((step) => Math.floor(position) + step);
    return around.reduce((sum, texel) => sum + kernel(position - texel) * at(line, texel), 0);
  });
}

function linesOf(size, start, length, iterations) {
  const pixels = Array.from({ length: size }, (_, index) => +(index >= start && index < start + length));
  let level = halve(halve(pixels, [1, 1]), STEP_DOWN);
  return Array.from({ length: iterations }, () => {
    let line = (level = halve(level, DUAL));
    while (line.length < size / 4) line = enlarge(line, 2, bSpline);
    return enlarge(line, 4, (distance) => Math.max(0, 1 - Math.abs(distance)));
  });
}

/** The halo of a rectangle of light 1, at intensity 1, threshold 0 and the reference height. */
export function dualHalo(width, height, { left, bottom, across, upright }, iterations) {
  const columns = linesOf(width, left, across, iterations);
  const rows = linesOf(height, bottom, upright, iterations);
  return Image.from(width, height, (x, y) => columns.reduce((sum, line, level) => sum + line[x] * rows[level][y], 0));
}
