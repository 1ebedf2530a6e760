// The built-in effects as docs/effects.md describes them.
import { Image, mix } from "../support/image.js";
import { weightedSum } from "./bloom.js";

const luminance = ([r, g, b]) => 0.2125 * r + 0.7154 * g + 0.0721 * b;
const unit = (value) => Math.min(1, Math.max(0, value));
const reflect = (value) => (value < 0 ? -value : value > 1 ? 2 - value : value);
const byUv = (image, colorAt) =>
  image.map((color, x, y) => colorAt((x + 0.5) / image.width, (y + 0.5) / image.height, color));

export const encode = (image) => image.map((color) => color.map((value) => unit(value) ** (1 / 2.2)));

export function colorAdjust(image, { brightness, saturation, contrast }) {
  return image.map((color) => {
    const bright = color.map((value) => value * brightness);
    return mix([0.5, 0.5, 0.5], mix(Array(3).fill(luminance(bright)), bright, saturation), contrast);
  });
}

export function vignette(image, { intensity, smoothness, color, center, rounded }) {
  const aspect = rounded ? image.width / image.height : 1;
  return byUv(image, (u, v, light) => {
    const distance = 3 * intensity * Math.hypot((u - center[0]) * aspect, v - center[1]);
    return mix(color, light, Math.max(0, 1 - distance ** 2) ** (5 * smoothness));
  });
}

/** `bend` maps an output UV to the scene's. */
export function chromaticAberration(image, { intensity }, bend = (u, v) => [u, v]) {
  return byUv(image, (...uv) => {
    const [u, v] = bend(...uv);
    const [x, y] = [u - 0.5, v - 0.5];
    const shift = 0.08 * intensity * (x * x + y * y);
    const blue = [reflect(unit(u) + shift * x), reflect(unit(v) + shift * y)];
    return [image.sample(u - shift * x, v - shift * y)[0], image.sample(u, v)[1], image.sample(...blue)[2]];
  });
}

export function lensBend({ intensity, xMultiplier, yMultiplier, center, scale }) {
  return (u, v) => {
    const [x, y] = [(u - center[0]) / scale, (v - center[1]) / scale];
    const [k, r2] = [intensity / 2, 2 * (x * x + y * y)];
    const factor = k > 0 ? (1 + k * r2) / (1 + k) : 1 / (1 - k * r2);
    return [center[0] + x * (1 + (factor - 1) * xMultiplier), center[1] + y * (1 + (factor - 1) * yMultiplier)];
  };
}

export function lensDistortion(image, settings) {
  return byUv(image, (u, v) => image.sample(...lensBend(settings)(u, v)));
}

export function edgeDetection(image, { edgeOnly, edgeColor, backgroundColor }) {
  return image.map((color, x, y) => {
    let [gx, gy] = [0, 0];
    for (const i of [-1, 0, 1]) {
      for (const j of [-1, 0, 1]) {
        const value = luminance(image.at(x + i, y + j));
        gx += value * i * (2 - Math.abs(j));
        gy += value * j * (2 - Math.abs(i));
      }
    }
    return mix(mix(color, backgroundColor, edgeOnly), edgeColor, Math.min(1, Math.abs(gx) + Math.abs(gy)));
  });
}

export function gaussianBlur(image, { iterations, blurSpread, downSample }) {
  const block = Array.from({ length: downSample ** 2 }, (_, index) => [
    index % downSample,
    Math.floor(index / downSample),
  ]);
  let small = Image.from(image.width / downSample, image.height / downSample, (x, y) =>
    weightedSum(block.map(([i, j]) => [image.at(x * downSample + i, y * downSample + j), 1 / block.length])),
  );
  const along = (source, du, dv) =>
    byUv(source, (u, v) =>
      weightedSum(
        [0.0545, 0.2442, 0.4026, 0.2442, 0.0545].map((weight, tap) => [
          source.sample(u + (tap - 2) * du, v + (tap - 2) * dv),
          weight,
        ]),
      ),
    );
  for (let round = 0; round < iterations; round++) {
    const spacing = 1 + round * blurSpread;
    small = along(along(small, spacing / small.width, 0), 0, spacing / small.height);
  }
  return byUv(image, (u, v) => small.sample(u, v));
}
