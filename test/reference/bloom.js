// The reference algorithm, written from its description and sharing nothing with src/.
import { Image } from "../support/image.js";

const WEIGHTS = [66, 220, 495, 792, 924, 792, 495, 220, 66].map((weight) => weight / 4070);

export function weightedSum(terms) {
  return [0, 1, 2].map((channel) => terms.reduce((sum, [color, weight]) => sum + color[channel] * weight, 0));
}

export function brightPart(color, { threshold, knee }) {
  const t = threshold ** 2.2;
  const k = t * knee;
  const b = Math.max(...color);
  const soft = Math.min(Math.max(b - t + k, 0), 2 * k) ** 2 / (4 * k + 1e-5);
  return color.map((value) => (value * Math.max(soft, b - t)) / Math.max(b, 1e-5));
}

export function prefilter(scene, settings) {
  const [width, height] = [scene.width / 2, scene.height / 2];
  return Image.from(width, height, (x, y) => brightPart(scene.sample((x + 0.5) / width, (y + 0.5) / height), settings));
}

function nextLevel(source) {
  const [width, height] = [source.width / 2, source.height / 2];
  const across = Image.from(width, height, (x, y) =>
    weightedSum(WEIGHTS.map((weight, tap) => [source.sample((x + 0.5 + tap - 4) / width, (y + 0.5) / height), weight])),
  );
  return Image.from(width, height, (x, y) =>
    weightedSum(WEIGHTS.map((weight, tap) => [across.at(x, y + tap - 4), weight])),
  );
}

export function bSpline(distance) {
  const d = Math.abs(distance);
  return d < 1 ? (4 - 6 * d * d + 3 * d ** 3) / 6 : (2 - d) ** 3 / 6;
}

function upsample(level, width, height, bicubic) {
  return Image.from(width, height, (column, row) => {
    const [u, v] = [(column + 0.5) / width, (row + 0.5) / height];
    if (!bicubic) return level.sample(u, v);
    const [x, y] = [u * level.width - 0.5, v * level.height - 0.5];
    const around = (position) => [-1, 0, 1, 2].map((step) => Math.floor(position) + step);
    return weightedSum(
      around(x).flatMap((i) => around(y).map((j) => [level.at(i, j), bSpline(x - i) * bSpline(y - j)])),
    );
  });
}

/** The light that bloom adds to a scene whose size halves evenly. */
export function referenceHalo(scene, settings) {
  const { intensity, iterations, downscaleLimit, bicubic, scatter } = settings;
  const levels = [];
  let source = prefilter(scene, settings);
  while (levels.length < iterations && Math.min(source.width, source.height) / 2 >= downscaleLimit)
    levels.push((source = nextLevel(source)));
  if (levels.length === 0) return scene.map(() => 0);
  const sum = levels.reduceRight((coarser, level) => {
    const spread = upsample(coarser, level.width, level.height, bicubic);
    return level.map((color, x, y) =>
      weightedSum([
        [color, 1],
        [spread.at(x, y), scatter],
      ]),
    );
  });
  return upsample(sum, scene.width, scene.height, bicubic).map((color) => color.map((value) => value * intensity));
}
