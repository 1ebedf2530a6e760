import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { enabled, whileNoIntensity, type EffectSettings } from "./everyEffectSettings.js";
import { lensFlareParameters, starParameters } from "./glareSettings.js";
import type { ParameterTable } from "./parameter.js";
import { agxParameters, autoExposureParameters } from "./toneSettings.js";

export type { EffectSettings };

export interface ColorAdjustSettings extends EffectSettings {
  /** 0 to 3. Multiplies the display colour. Default 1. */
  brightness: number;
  /** 0 to 3. 0 is grey. Default 1. */
  saturation: number;
  /** 0 to 3, around middle grey. Default 1. */
  contrast: number;
}

export interface VignetteSettings extends EffectSettings {
  /** 0 to 1: how far the colour reaches in from the border. Default 0.3. */
  intensity: number;
  /** 0.01 to 1. Low values give a hard rim, high ones a long fade. Default 0.2. */
  smoothness: number;
  /** Default black. */
  color: Color3;
  /** In UV, from the bottom left. Default (0.5, 0.5). */
  center: Vector2;
  /** A circle, rather than an oval that follows the viewport. Default false. */
  rounded: boolean;
}

export interface ChromaticAberrationSettings extends EffectSettings {
  /** 0 to 1: how far red and blue separate towards the corners. Default 0.3. */
  intensity: number;
}

export interface LensDistortionSettings extends EffectSettings {
  /** −1 to 1: pincushion below 0, barrel above. Default 0.3. */
  intensity: number;
  /** 0 to 1: how much of the distortion applies horizontally. Default 1. */
  xMultiplier: number;
  /** 0 to 1: how much of the distortion applies vertically. Default 1. */
  yMultiplier: number;
  /** In UV, from the bottom left. Default (0.5, 0.5). */
  center: Vector2;
  /** 0.01 to 5. Zooms in above 1. Default 1. */
  scale: number;
}

export interface EdgeDetectionSettings extends EffectSettings {
  /** 0 to 1. Fades the picture to the background colour, leaving the edges. Default 0. */
  edgeOnly: number;
  /** Default black. */
  edgeColor: Color3;
  /** Default white. */
  backgroundColor: Color3;
}

export interface GaussianBlurSettings extends EffectSettings {
  /** 0 to 4 rounds of blur. Default 3. */
  iterations: number;
  /** 0.2 to 3: how much wider each round is than the last. Default 0.6. */
  blurSpread: number;
  /** 1 to 8. The blur runs at the picture's size divided by this, so it gets wider, cheaper and coarser. Default 2. */
  downSample: number;
}

export const commonEffectParameters: ParameterTable<EffectSettings> = { enabled };

export const colorAdjustParameters: ParameterTable<ColorAdjustSettings> = {
  enabled,
  brightness: { type: "number", default: 1, min: 0, max: 3, description: "Multiplies the finished picture." },
  saturation: { type: "number", default: 1, min: 0, max: 3, description: "0 is grey, 1 leaves the colours alone." },
  contrast: {
    type: "number",
    default: 1,
    min: 0,
    max: 3,
    description: "Spreads the tones around middle grey. 1 leaves them alone.",
  },
};

export const vignetteParameters: ParameterTable<VignetteSettings> = {
  enabled,
  intensity: {
    type: "number",
    default: 0.3,
    min: 0,
    max: 1,
    description: "How far the colour reaches in from the border.",
  },
  smoothness: {
    type: "number",
    default: 0.2,
    min: 0.01,
    max: 1,
    description: "Low values give a hard rim, high ones a long fade.",
    idle: whileNoIntensity,
  },
  color: {
    type: "color",
    default: [0, 0, 0],
    description: "The colour that the border fades to.",
    idle: whileNoIntensity,
  },
  center: {
    type: "vector2",
    default: [0.5, 0.5],
    description: "The middle of the clear area, from 0 to 1, starting at the bottom left.",
    idle: whileNoIntensity,
  },
  rounded: {
    type: "boolean",
    default: false,
    description: "A circle, rather than an oval that follows the picture.",
    idle: whileNoIntensity,
  },
};

export const chromaticAberrationParameters: ParameterTable<ChromaticAberrationSettings> = {
  enabled,
  intensity: {
    type: "number",
    default: 0.3,
    min: 0,
    max: 1,
    description: "How far red and blue separate towards the corners.",
  },
};

export const lensDistortionParameters: ParameterTable<LensDistortionSettings> = {
  enabled,
  intensity: {
    type: "number",
    default: 0.3,
    min: -1,
    max: 1,
    description: "Bends the picture: pincushion below 0, barrel above.",
  },
  xMultiplier: {
    type: "number",
    default: 1,
    min: 0,
    max: 1,
    description: "How much of the distortion applies horizontally.",
    idle: whileNoIntensity,
  },
  yMultiplier: {
    type: "number",
    default: 1,
    min: 0,
    max: 1,
    description: "How much of the distortion applies vertically.",
    idle: whileNoIntensity,
  },
  center: {
    type: "vector2",
    default: [0.5, 0.5],
    description: "The centre of the distortion, from 0 to 1, starting at the bottom left.",
    idle: whileNoIntensity,
  },
  scale: {
    type: "number",
    default: 1,
    min: 0.01,
    max: 5,
    description: "Zooms in above 1, and out below.",
  },
};

export const edgeDetectionParameters: ParameterTable<EdgeDetectionSettings> = {
  enabled,
  edgeOnly: {
    type: "number",
    default: 0,
    min: 0,
    max: 1,
    description: "Fades the picture to the background colour, leaving the edges.",
  },
  edgeColor: { type: "color", default: [0, 0, 0], description: "The colour of the lines." },
  backgroundColor: {
    type: "color",
    default: [1, 1, 1],
    description: "The colour between the lines.",
    idle: ({ edgeOnly }) => edgeOnly === 0 && "Edge only is 0",
  },
};

export const gaussianBlurParameters: ParameterTable<GaussianBlurSettings> = {
  enabled,
  iterations: { type: "number", default: 3, min: 0, max: 4, integer: true, description: "Rounds of blur." },
  blurSpread: {
    type: "number",
    default: 0.6,
    min: 0.2,
    max: 3,
    description: "How much wider each round is than the last.",
    idle: ({ iterations }) => iterations < 2 && "there is no second round",
  },
  downSample: {
    type: "number",
    default: 2,
    min: 1,
    max: 8,
    integer: true,
    description: "The blur runs at the picture's size divided by this: wider, cheaper and coarser.",
  },
};

/** The built-in effects' tables, by the name that profiles use. */
export const builtInEffectParameters: Readonly<Record<string, ParameterTable>> = {
  colorAdjust: colorAdjustParameters,
  vignette: vignetteParameters,
  chromaticAberration: chromaticAberrationParameters,
  lensDistortion: lensDistortionParameters,
  edgeDetection: edgeDetectionParameters,
  gaussianBlur: gaussianBlurParameters,
  star: starParameters,
  lensFlare: lensFlareParameters,
  autoExposure: autoExposureParameters,
  agx: agxParameters,
};
