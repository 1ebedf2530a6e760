import { enabled, type EffectSettings } from "./everyEffectSettings.js";
import type { ParameterTable } from "./parameter.js";

export interface AgXSettings extends EffectSettings {
  /** 0.5 to 3: how steep the curve is around middle grey, which stays as it is. Default 1.25. */
  contrast: number;
  /** 1 or more: the light that reaches the display's brightest white. Default 16.29. */
  white: number;
}

export interface AutoExposureSettings extends EffectSettings {
  /** −16 to 16, in stops: brightens or darkens the result, at once and beyond the two limits. Default 0. */
  compensation: number;
  /** −16 to 16: the lowest exposure, in stops. It limits how far a bright scene is darkened. Default −8. */
  minStops: number;
  /** −16 to 16: the highest exposure, in stops. It limits how far a dark scene is brightened. Default 8. */
  maxStops: number;
  /** How fast the exposure follows a scene that gets brighter, per second. Default 2. */
  speedUp: number;
  /** How fast the exposure follows a scene that gets darker, per second. Default 1. */
  speedDown: number;
}

export const agxParameters: ParameterTable<AgXSettings> = {
  enabled,
  contrast: {
    type: "number",
    default: 1.25,
    min: 0.5,
    max: 3,
    description: "How steep the curve is around middle grey, which stays as it is.",
  },
  white: {
    type: "number",
    default: 16.29,
    min: 1,
    slider: [1, 32],
    description: "The light that reaches the display's brightest white.",
  },
};

export const autoExposureParameters: ParameterTable<AutoExposureSettings> = {
  enabled,
  compensation: {
    type: "number",
    default: 0,
    min: -16,
    max: 16,
    slider: [-4, 4],
    description: "Brightens or darkens the result, in stops.",
  },
  minStops: {
    type: "number",
    default: -8,
    min: -16,
    max: 16,
    description: "The lowest exposure, in stops: how far a bright scene is darkened.",
  },
  maxStops: {
    type: "number",
    default: 8,
    min: -16,
    max: 16,
    description: "The highest exposure, in stops: how far a dark scene is brightened.",
  },
  speedUp: {
    type: "number",
    default: 2,
    min: 0,
    slider: [0, 10],
    description: "How fast the exposure follows a scene that gets brighter, per second.",
  },
  speedDown: {
    type: "number",
    default: 1,
    min: 0,
    slider: [0, 10],
    description: "How fast the exposure follows a scene that gets darker, per second.",
  },
};
