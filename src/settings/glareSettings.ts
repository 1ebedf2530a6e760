import { enabled, whileNoIntensity, type EffectSettings } from "./everyEffectSettings.js";
import type { ParameterTable } from "./parameter.js";

export interface StarSettings extends EffectSettings {
  /** 0 or more: the rays' energy over the light's. Default 0.2. */
  intensity: number;
  /** 2 to 8 rays. Two make an anamorphic streak. Default 4. */
  points: number;
  /** In degrees, anticlockwise. At 0 one ray points right. Default 45. */
  rotation: number;
  /** 0 to 1, in picture heights: where a ray is down to 1%. Default 0.25. */
  length: number;
  /** 0 to 1: how much further red reaches than blue. Default 0.25. */
  dispersion: number;
}

export interface LensFlareSettings extends EffectSettings {
  /** 0 or more: the ghosts' brightness. Default 0.025. */
  ghostIntensity: number;
  /** 0 to 8 ghosts of each light. Default 4. */
  ghosts: number;
  /** 0.1 to 1: how far the ghosts spread along their line. They grow with it. Default 0.6. */
  ghostSpacing: number;
  /** 0 or more: the ring's brightness. Default 0.005. */
  haloIntensity: number;
  /** 0.1 to 1, in picture heights. Default 0.45. */
  haloRadius: number;
  /** 0.02 to 0.5, in picture heights: the ring's thickness. Default 0.09. */
  haloWidth: number;
  /** 0 to 1: colours the ghosts' rims, and parts the ring into a rainbow. Default 0.5. */
  dispersion: number;
  /** 0 or more, as a gamma value: how bright a light must be, once spread over its ghost, to flare. Default 0.5. */
  threshold: number;
}

const whileNoRays = (settings: StarSettings) =>
  whileNoIntensity(settings) || (settings.length === 0 && "the length is 0");

export const starParameters: ParameterTable<StarSettings> = {
  enabled,
  intensity: {
    type: "number",
    default: 0.2,
    min: 0,
    slider: [0, 1],
    description: "The rays' energy over the light's.",
  },
  points: {
    type: "number",
    default: 4,
    min: 2,
    max: 8,
    integer: true,
    description: "The number of rays. Two make an anamorphic streak.",
    idle: whileNoRays,
  },
  rotation: {
    type: "number",
    default: 45,
    slider: [0, 180],
    description: "In degrees, anticlockwise. At 0 one ray points right.",
    idle: whileNoRays,
  },
  length: {
    type: "number",
    default: 0.25,
    min: 0,
    max: 1,
    description: "Where a ray is down to 1%, in picture heights.",
    idle: whileNoIntensity,
  },
  dispersion: {
    type: "number",
    default: 0.25,
    min: 0,
    max: 1,
    description: "Colours the tips: red reaches further than blue.",
    idle: whileNoRays,
  },
};

const whileNoGhosts = ({ ghosts }: LensFlareSettings) => ghosts === 0 && "there are no ghosts";
const whileDarkGhosts = ({ ghostIntensity }: LensFlareSettings) => ghostIntensity === 0 && "the ghost intensity is 0";
const whileNoRing = ({ haloIntensity }: LensFlareSettings) => haloIntensity === 0 && "the halo intensity is 0";

export const lensFlareParameters: ParameterTable<LensFlareSettings> = {
  enabled,
  ghostIntensity: {
    type: "number",
    default: 0.025,
    min: 0,
    slider: [0, 0.1],
    description: "The ghosts' brightness.",
    idle: whileNoGhosts,
  },
  ghosts: {
    type: "number",
    default: 4,
    min: 0,
    max: 8,
    integer: true,
    description: "The number of ghosts of each light.",
    idle: whileDarkGhosts,
  },
  ghostSpacing: {
    type: "number",
    default: 0.6,
    min: 0.1,
    max: 1,
    description: "How far the ghosts spread along their line through the centre.",
    idle: (settings) => whileNoGhosts(settings) || whileDarkGhosts(settings),
  },
  haloIntensity: { type: "number", default: 0.005, min: 0, slider: [0, 0.1], description: "The ring's brightness." },
  haloRadius: {
    type: "number",
    default: 0.45,
    min: 0.1,
    max: 1,
    description: "The ring's radius, in picture heights.",
    idle: whileNoRing,
  },
  haloWidth: {
    type: "number",
    default: 0.09,
    min: 0.02,
    max: 0.5,
    description: "The ring's thickness, in picture heights.",
    idle: whileNoRing,
  },
  dispersion: {
    type: "number",
    default: 0.5,
    min: 0,
    max: 1,
    description: "Colours the ghosts' rims, and parts the ring into a rainbow.",
  },
  threshold: {
    type: "number",
    default: 0.5,
    min: 0,
    slider: [0, 4],
    description: "On top of the pipeline's, so that only strong lights flare.",
  },
};
