import { Image } from "./image.js";

/** Repeatable numbers from 0 to 1. */
export function seededRandom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Coloured HDR lights, one of them at the edge, over a ramp through the knee. All values are exact as half floats. */
export function nightLights(width, height) {
  const lights = [
    [0.3, 0.4, 5, [12, 6, 1]],
    [0.72, 0.6, 2, [2, 20, 30]],
    [0.98, 0.1, 4, [6, 1, 6]],
  ];
  return Image.from(width, height, (x, y) => {
    const light = lights.find(([u, v, radius]) => Math.hypot(x - u * width, y - v * height) < radius);
    const ramp = Math.round((64 * x) / width) / 64;
    return light ? light[3] : y > 0.8 * height ? [ramp, ramp / 2, ramp / 4] : 1 / 32;
  });
}

/** Colours from 0 to 1, with both gradients and hard edges. */
export function testCard(width, height) {
  const step = (value) => Math.round(value * 256) / 256;
  return Image.from(width, height, (x, y) => [
    step(x / width),
    ((x >> 3) + (y >> 3)) % 2 ? 0.5 : 0.375,
    step(0.1 + (0.8 * y) / height),
  ]);
}

/** The standard deviation of an image's light, across and upright. */
export function spreadOf(image) {
  const mean = (of) => {
    let sum = 0;
    image.forEach((value, x, y) => (sum += value * of(x, y)));
    return sum / image.sum();
  };
  const [centreX, centreY] = [mean((x) => x), mean((_, y) => y)];
  return {
    centreX,
    centreY,
    across: Math.sqrt(mean((x) => (x - centreX) ** 2)),
    upright: Math.sqrt(mean((_, y) => (y - centreY) ** 2)),
  };
}
