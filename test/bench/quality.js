// The measures of a halo's look. `haloOf(image, left, bottom)` draws a small image on black and returns output minus input.
import { Image } from "../support/image.js";

/** The sizes at which the halo should look the same. */
export const SIZES = [
  [960, 540],
  [1001, 563],
  [1280, 720],
  [1367, 769],
  [1600, 900],
  [1920, 1080],
  [2560, 1440],
  [3001, 1689],
  [3840, 2160],
];

/** Draws a centred disc of value 16, with a radius of 1.5% of the height. Radii are shares of the height, the offset is in pixels. */
export async function measureDisc(haloOf, width, height) {
  const radius = 0.015 * height;
  const [left, bottom] = [Math.floor(width / 2 - radius) - 1, Math.floor(height / 2 - radius) - 1];
  const inside = (x, y) => Math.hypot(left + x + 0.5 - width / 2, bottom + y + 0.5 - height / 2) <= radius;
  const disc = Image.from(width - 2 * left, height - 2 * bottom, (x, y) => 16 * inside(x, y));
  const halo = await haloOf(disc, left, bottom);
  return { ...describeHalo(halo), inputEnergy: disc.sum() / height ** 2 };
}

export function describeHalo(halo, centreX = halo.width / 2, centreY = halo.height / 2) {
  const { width, height } = halo;
  const rings = () => new Float64Array(Math.ceil(Math.hypot(width, height)) + 1);
  const [all, axial, diagonal, axialCount, diagonalCount] = [rings(), rings(), rings(), rings(), rings()];
  let [total, momentX, momentY] = [0, 0, 0];
  halo.forEach((value, column, row) => {
    const x = column + 0.5 - centreX;
    const y = row + 0.5 - centreY;
    const ring = Math.floor(Math.sqrt(x * x + y * y));
    all[ring] += value;
    total += value;
    momentX += value * x;
    momentY += value * y;
    if (Math.min(Math.abs(x), Math.abs(y)) < 1)
      [axial[ring], axialCount[ring]] = [axial[ring] + value, axialCount[ring] + 1];
    if (Math.abs(Math.abs(x) - Math.abs(y)) < 1.5)
      [diagonal[ring], diagonalCount[ring]] = [diagonal[ring] + value, diagonalCount[ring] + 1];
  });
  // Along a ray, the mean radius of the light within the circle that the frame holds.
  const rayRadius = (sums, counts) => {
    const light = Array.from({ length: Math.floor(Math.min(width, height) / 2) }, (_, ring) =>
      counts[ring] ? ((ring + 0.5) * sums[ring]) / counts[ring] : 0,
    );
    return (
      light.reduce((sum, value, ring) => sum + value * (ring + 0.5), 0) / light.reduce((sum, value) => sum + value)
    );
  };
  return {
    energy: total / height ** 2,
    radius50: radiusHolding(all, 0.5 * total) / height,
    radius90: radiusHolding(all, 0.9 * total) / height,
    offset: Math.hypot(momentX, momentY) / total,
    unroundness: Math.abs(rayRadius(diagonal, diagonalCount) / rayRadius(axial, axialCount) - 1),
  };
}

function radiusHolding(rings, amount) {
  let ring = 0;
  for (; amount > rings[ring]; ring++) amount -= rings[ring];
  return ring + amount / rings[ring];
}

/** Largest over smallest, for the worst of the two radii and the energy. */
export function spreadOfLooks(discs) {
  const spread = (key) => Math.max(...discs.map((disc) => disc[key])) / Math.min(...discs.map((disc) => disc[key]));
  return Math.max(spread("radius90"), spread("radius50"), spread("energy"));
}

/** A 3×3 light of 8 moves 16 pixels diagonally from the centre. A window of ±96 pixels follows it, less the 3 nearest. */
export async function measureSteadiness(haloOf, width, height) {
  const light = Image.from(3, 3, () => 8);
  const windows = [];
  const energies = [];
  for (let step = 0; step < 16; step++) {
    const [x, y] = [Math.floor(width / 2) + step, Math.floor(height / 2) + step];
    const halo = await haloOf(light, x - 1, y - 1);
    energies.push(halo.sum());
    windows.push(
      Image.from(193, 193, (dx, dy) => (Math.hypot(dx - 96, dy - 96) > 3 ? halo.at(x + dx - 96, y + dy - 96) : 0)),
    );
  }
  const mean = new Image(
    193,
    193,
    windows[0].data.map((_, index) => windows.reduce((sum, { data }) => sum + data[index], 0) / 16),
  );
  return {
    wobble: Math.max(...windows.map((window) => window.errorAgainst(mean))),
    pulse: (Math.max(...energies) - Math.min(...energies)) / (energies.reduce((sum, energy) => sum + energy) / 16),
  };
}

/** The share of the frame, beyond 2 pixels, that one NaN or infinite pixel makes non-finite or darker. The worse of the two. */
export async function measureBadPixel(haloOf, width, height) {
  const [left, bottom] = [Math.floor(width / 2) - 20, Math.floor(height / 2) - 4];
  const withPixel = (value) =>
    haloOf(
      Image.from(40, 8, (x, y) => (x < 8 ? 8 : x === 35 && y === 4 ? value : 0)),
      left,
      bottom,
    );
  const clean = await withPixel(0);
  let worst = 0;
  for (const value of [NaN, Infinity]) {
    let spoiled = 0;
    (await withPixel(value)).minus(clean).forEach((change, x, y) => {
      if (Math.hypot(x - left - 35, y - bottom - 4) > 2 && !(Number.isFinite(change) && change > -1e-3)) spoiled++;
    });
    worst = Math.max(worst, spoiled / (width * height));
  }
  return worst;
}

/** Output minus input, in place, for an input that is black but for one small image. */
export function subtractPatch(output, patch, left, bottom) {
  for (let y = 0; y < patch.height; y++) {
    for (let x = 0; x < patch.width; x++) {
      patch
        .at(x, y)
        .forEach((value, channel) => (output.data[4 * ((bottom + y) * output.width + left + x) + channel] -= value));
    }
  }
  return output;
}
