// Rays, ghosts and ring as docs/effects.md describes them, light by light, with no pyramid and no atlas.
// A light is { x, y, size, color }: a square of pixels around (x, y).
import { Image } from "../support/image.js";

const CHANNELS = [0, 1, 2];

const smoothstep = (from, to, value) => {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
};
const gaussian = (distance, variance) =>
  Math.exp(-(distance ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);

/** Sums `lightOf(light, x, y)` over the lights. All are in picture heights from the centre. */
function paint(width, height, lights, lightOf) {
  const placed = lights.map(({ x, y, size, color }) => ({
    x: (x - width / 2) / height,
    y: (y - height / 2) / height,
    variance: (size / height) ** 2 / 12,
    energy: color.map((value) => value * (size / height) ** 2),
  }));
  return Image.from(width, height, (column, row) => {
    const parts = placed.map((light) =>
      lightOf(light, (column + 0.5 - width / 2) / height, (row + 0.5 - height / 2) / height),
    );
    return CHANNELS.map((channel) => parts.reduce((sum, part) => sum + part[channel], 0));
  });
}

/** A function of one variable, tabled from `from` to `to`, and 0 elsewhere. */
function tabled(from, to, valueAt) {
  const STEPS = 600;
  const values = Array.from({ length: STEPS + 1 }, (_, step) => valueAt(from + ((to - from) * step) / STEPS));
  return (at) => values[Math.round(((at - from) / (to - from)) * STEPS)] ?? 0;
}

/** A ray's light along its length, with an integral of 1. */
function rayProfile(reach, softness) {
  const PARTS = 200;
  const shares = Array.from({ length: PARTS }, (_, part) => (part + 0.5) / PARTS);
  return tabled(-reach, 2 * reach, (at) =>
    shares.reduce((sum, share) => sum + (5 * (1 - share) ** 4 * gaussian(at - share * reach, softness)) / PARTS, 0),
  );
}

export function star(width, height, lights, { intensity, points, rotation, length, dispersion }) {
  const reaches = [0.4, 0, -0.3].map((spread) => 1.4625 * length * (1 + spread * dispersion));
  const profiles = reaches.map((reach) => rayProfile(reach, (0.068 * reaches[2]) ** 2));
  const thickness = (1.17 / Math.min(270, height / 2)) ** 2;
  const angles = Array.from({ length: points }, (_, ray) => ((rotation + (360 * ray) / points) * Math.PI) / 180);
  const directions = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);

  return paint(width, height, lights, (light, x, y) => {
    const sum = [0, 0, 0];
    for (const [cos, sin] of directions) {
      const along = (x - light.x) * cos + (y - light.y) * sin;
      const across = (y - light.y) * cos - (x - light.x) * sin;
      const share = (gaussian(across, thickness + light.variance) * intensity) / points;
      for (const channel of CHANNELS) sum[channel] += light.energy[channel] * share * profiles[channel](along);
    }
    return sum;
  });
}

const GHOSTS = [
  { place: -1.15, tint: [0.25, 0.65, 1] },
  { place: 0.85, tint: [0.7, 0.45, 0.22] },
  { place: -2.3, tint: [0.5, 0.35, 1] },
  { place: -0.5, tint: [0.25, 0.6, 0.4] },
  { place: -1.5, tint: [0.6, 0.32, 0.2] },
  { place: 1.3, tint: [0.25, 0.4, 0.8] },
  { place: -3.1, tint: [0.25, 0.6, 0.55] },
  { place: 0.35, tint: [0.4, 0.25, 0.5] },
];
const DISC_RADIUS = 0.0583;
const DISC_AREA = Math.PI * DISC_RADIUS ** 2;

/** A soft disc's light by distance from its middle, with an integral of 1. Its outer two sevenths are `rim` times as bright. */
function discProfile(rim) {
  const SOFTNESS = 0.0135 ** 2;
  const spots = [];
  for (let x = -0.06; x < 0.06; x += 0.003) {
    for (let y = -0.0585; y < 0.06; y += 0.003) {
      const out = Math.hypot(x, y) / DISC_RADIUS;
      if (out < 1) spots.push({ x, y, weight: out > 5 / 7 ? rim : 1 });
    }
  }
  const total = spots.reduce((sum, { weight }) => sum + weight, 0);
  return tabled(0, 0.12, (at) =>
    spots.reduce(
      (sum, { x, y, weight }) => sum + (weight * gaussian(at - x, SOFTNESS) * gaussian(y, SOFTNESS)) / total,
      0,
    ),
  );
}

function aboveThreshold(color, threshold) {
  const brightness = Math.max(...color, 1e-12);
  const soft = Math.min(Math.max(brightness - threshold / 2, 0), threshold) ** 2 / (2 * threshold + 1e-12);
  const gate = smoothstep(threshold, 1.5 * threshold + 1e-12, brightness);
  return color.map((value) => (value * gate * Math.max(soft, brightness - threshold)) / brightness);
}

/** For lights that lie clear of the border and of each other. */
export function ghosts(width, height, lights, { ghostIntensity, ghosts, ghostSpacing, dispersion, threshold }) {
  const profiles = [0.5, 0, -0.5].map((spread) => discProfile(1.7 * (1 + spread * dispersion)));

  return paint(width, height, lights, (light, x, y) => {
    const sum = [0, 0, 0];
    for (const { place, tint } of GHOSTS.slice(0, ghosts)) {
      const scale = place * ghostSpacing;
      const distance = Math.hypot(x / scale - light.x, y / scale - light.y);
      if (distance > 0.12) continue;
      const disc = CHANNELS.map((channel) => light.energy[channel] * profiles[channel](distance));
      const kept = aboveThreshold(disc, threshold ** 2.2);
      for (const channel of CHANNELS)
        sum[channel] += (kept[channel] * tint[channel] * ghostIntensity) / Math.abs(scale);
    }
    return sum;
  });
}

/** With no threshold. */
export function ring(width, height, lights, { haloIntensity, haloRadius, haloWidth, dispersion }) {
  const radii = [0.3, 0, -0.3].map((spread) => haloRadius + spread * dispersion * haloWidth);

  return paint(width, height, lights, (light, x, y) => {
    const radius = Math.hypot(x, y);
    const away = Math.hypot(light.x + (0.18 * x) / radius, light.y + (0.18 * y) / radius);
    const fade =
      smoothstep(0.05, 0.25, width / height / 2 - Math.abs(light.x)) * smoothstep(0.05, 0.25, 0.5 - Math.abs(light.y));
    const feed = (fade * haloIntensity * Math.max(0, 1 - (away / 0.5) ** 2) ** 2) / DISC_AREA;
    const band = (channel) => Math.max(0, 1 - ((2 * (radius - radii[channel])) / haloWidth) ** 2) ** 3;
    return CHANNELS.map((channel) => light.energy[channel] * feed * band(channel));
  });
}
