import { applyCurve, type ToneCurve } from "./toneCurve.js";

/**
 * How a lit surface stores its light in a mixed picture. A value v above `black` stands for the light
 * v × (linear + square × v) / (1 − shoulder × v), up to `topValue` and `topLight`. From there both rise alike.
 * This form needs no power function to decode, which the composite does for every pixel.
 */
export interface LightCurve {
  linear: number;
  square: number;
  shoulder: number;
  black: number;
  topLight: number;
  topValue: number;
}

/** A display value above this is too close to white for the curve to be undone with precision. */
const NEARLY_WHITE = 0.98;
const SAMPLES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map((value) => value ** 2.2);
/** A shoulder above 1 would put a pole into the curves between this one and plain gamma. */
const SHOULDERS = Array.from({ length: 26 }, (_, index) => index / 25);
/** Shares of the top's light that the linear term gives. With none at all, black would encode as 0 / 0. */
const LINEAR_SHARES = Array.from({ length: 16 }, (_, index) => Math.max(1e-4, (index / 15) ** 2));

/**
 * Fits the curve to what the scene's image processing makes of grey. Any curve would give opaque surfaces the same
 * picture, since the composite undoes it. A close one also has see-through things blend as they do on a canvas.
 */
export function fitLightCurve(toneCurve: ToneCurve): LightCurve {
  // Beyond these, the stored values would lie too close together.
  const exposure = Math.min(Math.max(toneCurve.exposure, 1 / 64), 64);
  const contrast = Math.min(Math.max(toneCurve.contrast, 0.5), 2);
  const limited = { ...toneCurve, exposure, contrast };
  const shown = (light: number) => applyCurve([light, light, light], limited)[1] ** (1 / 2.2);

  const black = shown(0);
  const nearlyWhite = black + NEARLY_WHITE * (shown(1e4) - black);
  let topLight = 1;
  while (shown(topLight) > nearlyWhite) topLight *= 0.95;
  const topValue = Math.max(shown(topLight) - black, 0.05);
  const wanted = SAMPLES.map((share) => shown(share * topLight));

  const curve = { linear: 0, square: 0, shoulder: 0, black, topLight, topValue };
  let best = curve;
  let leastError = Infinity;
  for (const shoulder of SHOULDERS) {
    for (const share of LINEAR_SHARES) {
      // Every candidate passes through the top.
      const atTop = (topLight * (1 - shoulder * topValue)) / topValue;
      curve.shoulder = shoulder;
      curve.linear = share * atTop;
      curve.square = ((1 - share) * atTop) / topValue;
      const error = largestError(curve, wanted);
      if (error >= leastError) continue;
      leastError = error;
      best = { ...curve };
    }
  }
  return best;
}

export function storedValueOf(light: number, { linear, square, shoulder, black, topLight }: LightCurve): number {
  const low = Math.min(light, topLight);
  const slope = linear + shoulder * low;
  return black + (2 * low) / (slope + Math.sqrt(slope * slope + 4 * square * low)) + light - low;
}

function largestError(curve: LightCurve, wanted: readonly number[]): number {
  let largest = 0;
  for (let index = 0; index < SAMPLES.length; index++) {
    largest = Math.max(largest, Math.abs(storedValueOf(SAMPLES[index] * curve.topLight, curve) - wanted[index]));
  }
  return largest;
}
