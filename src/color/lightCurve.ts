import { applyCurve, type ToneCurve } from "./toneCurve.js";

/**
 * How a lit surface stores its light in a mixed picture. With r = light^(1 / exponent), the stored value is
 * black + r / (gain + shoulder × r) up to `topLight`, where it reaches black + `topValue`. From there it rises with the light.
 */
export interface LightCurve {
  gain: number;
  shoulder: number;
  exponent: number;
  black: number;
  topLight: number;
  topValue: number;
}

/** A display value above this is too close to white for the curve to be undone with precision. */
const NEARLY_WHITE = 0.98;
const SAMPLES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map((value) => value ** 2.2);
const EXPONENTS = Array.from({ length: 19 }, (_, index) => 0.8 + index / 10);

/**
 * Fits the curve to what the scene's image processing makes of grey. Any curve would give opaque surfaces the same
 * picture, since the composite undoes it. A close one also has see-through things blend as they do on a canvas.
 */
export function fitLightCurve(toneCurve: ToneCurve): LightCurve {
  // Beyond these, the stored values would lie too close together.
  const exposure = Math.min(Math.max(toneCurve.exposure, 1 / 64), 64);
  const contrast = Math.min(Math.max(toneCurve.contrast, 0.5), 2);
  const tame = { ...toneCurve, exposure, contrast };
  const shown = (light: number) => applyCurve([light, light, light], tame)[1] ** (1 / 2.2);

  const black = shown(0);
  const rise = (light: number) => shown(light) - black;
  let topLight = 1;
  while (rise(topLight) > NEARLY_WHITE * rise(1e4)) topLight *= 0.95;

  const topValue = Math.max(rise(topLight), 0.05);
  const points = SAMPLES.map((share) => [share * topLight, rise(share * topLight)]);
  const candidates = EXPONENTS.map((exponent) => fitWith(exponent, points, topLight, topValue));
  const best = candidates.reduce((one, other) => (other.error < one.error ? other : one));
  return { ...best.curve, black, topLight, topValue };
}

export function storedValueOf(light: number, curve: LightCurve): number {
  const low = Math.min(light, curve.topLight);
  const root = low ** (1 / curve.exponent);
  return curve.black + root / (curve.gain + curve.shoulder * root) + light - low;
}

/** The curve with this exponent that passes through the top and the middle point. */
function fitWith(exponent: number, points: number[][], topLight: number, topValue: number) {
  const [middleLight, middleValue] = points[points.length >> 1];
  const topRoot = topLight ** (1 / exponent);
  const middleRoot = middleLight ** (1 / exponent);
  // The reciprocal of the value is a straight line in that of the root.
  const slope = (1 / Math.max(middleValue, 0.1 * topValue) - 1 / topValue) / (1 / middleRoot - 1 / topRoot);
  // A shoulder above 1 would put a pole into the curves between this one and plain gamma.
  const shoulder = Math.min(1 / topValue - slope / topRoot, 1);
  const gain = (1 / topValue - shoulder) * topRoot;

  const errors = points.map(([light, value]) => {
    const root = light ** (1 / exponent);
    return Math.abs(root / (gain + shoulder * root) - value);
  });
  return { curve: { gain, shoulder, exponent }, error: Math.max(...errors) };
}
