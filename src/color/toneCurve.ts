import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";

/** The parts of Babylon's image processing that map a colour the same way all over the picture. */
export interface ToneCurve {
  exposure: number;
  /** One of Babylon's tone-mapping types, or `NO_TONE_MAPPING`. */
  toneMapping: number;
  contrast: number;
}

export const NO_TONE_MAPPING = -1;
const STANDARD = 0;
const ACES = 1;
export const NEUTRAL = 2;

/** Light up to here gives next to no bloom at the default threshold. */
const DIM_LIGHT = 0.5;

type Rgb = number[];

export const STRAIGHT: ToneCurve = { exposure: 1, toneMapping: NO_TONE_MAPPING, contrast: 1 };

export function toneCurveOf(configuration: ImageProcessingConfiguration): ToneCurve {
  const { isEnabled, exposure, contrast } = configuration;
  return isEnabled ? { exposure, toneMapping: toneMappingOf(configuration), contrast } : STRAIGHT;
}

export function isStraight({ exposure, toneMapping, contrast }: ToneCurve): boolean {
  return exposure === 1 && contrast === 1 && toneMapping === NO_TONE_MAPPING;
}

/** Whether `toneCurveOf` would give this curve again. */
export function isSameCurve(curve: ToneCurve, configuration: ImageProcessingConfiguration): boolean {
  const { isEnabled, exposure, contrast } = configuration;
  if (!isEnabled) return isStraight(curve);
  return (
    exposure === curve.exposure && contrast === curve.contrast && toneMappingOf(configuration) === curve.toneMapping
  );
}

export function hasStepsBeyondCurve(steps: ImageProcessingConfiguration): boolean {
  return steps.vignetteEnabled || steps.colorCurvesEnabled || steps.colorGradingEnabled || !!steps.whiteBalanceEnabled;
}

/** A number that changes with each edit for which Babylon compiles its materials again. */
export function variantOf(steps: ImageProcessingConfiguration): number {
  const curve = (toneMappingOf(steps) + 1) * 4 + +(steps.exposure !== 1) * 2 + +(steps.contrast !== 1);
  const colors = +steps.colorCurvesEnabled * 4 + +steps.colorGradingEnabled * 2 + +!!steps.whiteBalanceEnabled;
  return curve * 16 + colors * 2 + +steps.vignetteEnabled;
}

function toneMappingOf({ toneMappingEnabled, toneMappingType }: ImageProcessingConfiguration): number {
  return toneMappingEnabled ? toneMappingType : NO_TONE_MAPPING;
}

/**
 * The light that the curve turns into `shown` (linear too), as nearly as it can without becoming bright enough to
 * bloom.
 */
export function lightThatShowsAs(shown: Rgb, curve: ToneCurve): Rgb {
  if (isStraight(curve)) return shown;
  let light = shown;
  // The curve mixes channels and has no closed inverse. The exponent damps the steps where it is steep.
  for (let round = 0; round < 48; round++) {
    const result = applyCurve(light, curve);
    light = light.map((value, channel) =>
      Math.min(1e4, value * ((shown[channel] + 1e-5) / (result[channel] + 1e-5)) ** 0.4),
    );
  }
  const scale = Math.min(1, Math.max(DIM_LIGHT, ...shown) / Math.max(...light));
  return light.map((value) => value * scale);
}

export function applyCurve(light: Rgb, { exposure, toneMapping, contrast }: ToneCurve): Rgb {
  const exposed = light.map((value) => value * exposure);
  return toneMap(exposed, toneMapping).map((value) => {
    const display = Math.min(1, Math.max(0, value)) ** (1 / 2.2);
    const steep = display * display * (3 - 2 * display);
    return (
      Math.max(0, contrast < 1 ? 0.5 + (display - 0.5) * contrast : display + (steep - display) * (contrast - 1)) ** 2.2
    );
  });
}

function toneMap(light: Rgb, type: number): Rgb {
  if (type === STANDARD) return light.map((value) => 1 - 2 ** (-1.590579 * value));
  if (type === ACES) {
    // Stephen Hill's fit.
    const times = (rows: Rgb[], [r, g, b]: Rgb) => rows.map((row) => row[0] * r + row[1] * g + row[2] * b);
    const wide = times(
      [
        [0.59719, 0.35458, 0.04823],
        [0.076, 0.90834, 0.01566],
        [0.0284, 0.13383, 0.83777],
      ],
      light,
    );
    const fitted = wide.map((v) => (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081));
    return times(
      [
        [1.60475, -0.53108, -0.07367],
        [-0.10208, 1.10813, -0.00605],
        [-0.00327, -0.07276, 1.07602],
      ],
      fitted,
    );
  }
  if (type !== NEUTRAL) return light;
  // Khronos PBR Neutral.
  const least = Math.min(...light);
  const lowered = light.map((value) => value - (least < 0.08 ? least - 6.25 * least * least : 0.04));
  const peak = Math.max(...lowered);
  if (peak < 0.76) return lowered;
  const newPeak = 1 - 0.24 ** 2 / (peak - 0.52);
  const kept = 1 / (0.15 * (peak - newPeak) + 1);
  return lowered.map((value) => newPeak * ((value / peak) * kept + 1 - kept));
}
