import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { NumberParameter, ParameterTable } from "./parameter.js";

/** Every setting of the pipeline. A finite number out of range is clamped; any other bad value throws. */
export interface BloomSettings {
  /** When false, no bloom pass runs. If no effect is active either, the camera draws as without us. Default true. */
  enabled: boolean;
  /**
   * Multiplies the halo: 0.03 is subtle, 0.3 is hazy. In conserving mode it is the share of light that is spread, up to
   * 1. Default 0.1.
   */
  intensity: number;
  /**
   * Where light starts to glow, as a gamma value: 1 is white, and higher values leave all but HDR lights alone. Default
   * 0.9.
   */
  threshold: number;
  /** 0 to 1. At 0 the glow starts abruptly at the threshold; at 1 it fades in from black. Default 0.5. */
  knee: number;
  /** 0 to 16. The maximum number of pyramid levels. Each one doubles the halo's radius. Default 6. */
  iterations: number;
  /** No level has a side shorter than this many texels. Default 2. */
  downscaleLimit: number;
  /** Upsamples with a B-spline. Bilinear is cheaper, but shows faint facets around tiny lights. Default true. */
  bicubic: boolean;
  /** How each level is made from the one before: `"dual"` in one pass, the others in two. Default `"dual"`. */
  filter: "dual" | "gaussian" | "kawase";
  /**
   * 0 to 1. Level i has the weight `scatter^i`: 0.5 keeps the halo close to the light, 1 spreads it wide. Default 1.
   */
  scatter: number;
  /**
   * The viewport height that the pyramid settings are meant for. Other heights draw the same halo, scaled. With 0, the
   * settings refer to real pixels. Default 1080.
   */
  referenceHeight: number;
  /** Size of the prefilter. `"quarter"` is cheaper and softens the halo's core. Default `"half"`. */
  resolution: "half" | "quarter";
  /**
   * At `"quarter"` resolution, halves the wobble of small moving lights, for twice the prefilter's reads. Default
   * false.
   */
  steady: boolean;
  /** Stores the levels as R11G11B10, half the bytes, where the device can. Default false. */
  packedTargets: boolean;
  /**
   * Stores the scene as R11G11B10 too, where the device can and nothing needs its alpha. Smooth ramps may band. Default
   * false.
   */
  packedScene: boolean;
  /**
   * Promises that nothing reads the scene's depth or MSAA samples after it is drawn, so they are not stored. Default
   * false.
   */
  transientTargets: boolean;
  /** Caps the light that enters the pyramid and keeps its hue. Try 20 against stray bright pixels. Default 65000. */
  maxBrightness: number;
  /** Reduces flicker in highlights, but also dims the glow of very small lights. Default false. */
  antiFlicker: boolean;
  /**
   * `"auto"`: the scene looks as without bloom, and light above white counts. `"hdr"`: materials draw linear light.
   * `"ldr"`: light ends at white. `"linear"`: no conversion. Default `"auto"`.
   */
  colorMode: "auto" | "hdr" | "ldr" | "linear";
  /** 1 or more: how many times brighter than white the display can show. Above 1 it needs a float canvas. Default 1. */
  headroom: number;
  /** MSAA samples of the scene target. Default 4 if the engine antialiases, else 1. */
  samples: number;
  /**
   * `"additive"` adds light. `"conserving"` moves it from its source into the halo, as a lens does. Default
   * `"additive"`.
   */
  mode: "additive" | "conserving";
  /** Multiplies the halo. Default white. */
  tint: Color3;
  /** −1 to 1. Stretches the halo horizontally above 0 and vertically below 0, by up to 4:1. Default 0. */
  anamorphic: number;
  /** Lens dirt that lights up in the halo. It covers the viewport without stretching. You dispose it. Default null. */
  dirtTexture: BaseTexture | null;
  /** Strength of the dirt. 2 to 8 suits a mostly dark texture. Default 1. */
  dirtIntensity: number;
  /** 0 to 0.02. Reads the halo's red and blue this far to either side, in UV. Default 0. */
  fringe: number;
  /** Lowers the threshold and raises the intensity in dark pictures, and the reverse in bright ones. Default false. */
  adaptive: boolean;
  /** How fast adaptation follows the picture, per second. Default 2. */
  adaptationSpeed: number;
  /** Each visible pixel glows with its material's emissive light times this, whatever the threshold. Default 0. */
  emissive: number;
  /** Only meshes in `selection`, and `emissive` light, glow. Default false. */
  selectionOnly: boolean;
  /** On WebGPU, builds the pyramid with compute shaders. Elsewhere ignored. Default false. */
  compute: boolean;
  /** Shows what passes the threshold, or the halo alone. Default `"off"`. */
  debugView: "off" | "bright" | "halo";
}

export type ColorMode = BloomSettings["colorMode"];

const whileSelectionOnly = ({ selectionOnly }: BloomSettings) => selectionOnly && "Selection only is on";

export const bloomParameters: ParameterTable<BloomSettings> = {
  enabled: {
    type: "boolean",
    default: true,
    group: "Main",
    description: "Turns the bloom on or off. Each effect on the stack has its own switch.",
  },
  intensity: {
    type: "number",
    default: 0.1,
    min: 0,
    slider: [0, 1],
    group: "Main",
    description: "How strong the halo is: 0.03 is a hint, 0.3 a haze.",
  },
  threshold: {
    type: "number",
    default: 0.9,
    min: 0,
    slider: [0, 4],
    group: "Main",
    description: "How bright a pixel must be to glow. 1 is white; above that, only HDR lights glow.",
    idle: whileSelectionOnly,
  },
  knee: {
    type: "number",
    default: 0.5,
    min: 0,
    max: 1,
    group: "Main",
    description: "At 0 the glow starts abruptly at the threshold; at 1 it fades in from black.",
    idle: (settings) => whileSelectionOnly(settings) || (settings.threshold === 0 && "the threshold is 0"),
  },
  iterations: {
    type: "number",
    default: 6,
    min: 0,
    max: 16,
    integer: true,
    group: "Main",
    description: "How many ever smaller blurs make up the halo. Each one doubles its reach.",
  },
  downscaleLimit: {
    type: "number",
    default: 2,
    min: 1,
    integer: true,
    slider: [1, 128],
    group: "Main",
    description: "The smallest blur is at least this many texels high and wide. Higher values shorten the reach.",
  },
  bicubic: {
    type: "boolean",
    default: true,
    group: "Main",
    description: "Smooth upsampling. Off is cheaper, and shows faint facets around tiny lights.",
  },
  filter: {
    type: "choice",
    default: "dual",
    choices: ["dual", "gaussian", "kawase"],
    group: "Quality",
    description: "How each blur is made from the one before: dual takes one pass, the others two.",
  },
  scatter: {
    type: "number",
    default: 1,
    min: 0,
    max: 1,
    group: "Halo",
    description: "How much the wide blurs count: 0.5 keeps the halo close to the light, 1 spreads it wide.",
  },
  referenceHeight: {
    type: "number",
    default: 1080,
    min: 0,
    integer: true,
    slider: [0, 2160],
    group: "Quality",
    description:
      "The height in pixels that the settings are meant for; other sizes draw the same halo. 0 counts real pixels.",
  },
  resolution: {
    type: "choice",
    default: "half",
    choices: ["half", "quarter"],
    group: "Quality",
    description: "The size at which the halo starts. Quarter is cheaper and softens its core.",
  },
  steady: {
    type: "boolean",
    default: false,
    group: "Quality",
    description: "Keeps the halos of small moving lights steadier at quarter resolution.",
    idle: ({ resolution }) => resolution !== "quarter" && 'the resolution is "half"',
  },
  packedTargets: {
    type: "boolean",
    default: false,
    group: "Quality",
    description: "Stores the blurs in half the bytes, with less precision, where the device can.",
  },
  packedScene: {
    type: "boolean",
    default: false,
    group: "Quality",
    cameraOnly: true,
    description: "Stores the scene in half the bytes where nothing needs its alpha. Smooth ramps may band.",
    appliesWhenDisabled: true,
  },
  transientTargets: {
    type: "boolean",
    default: false,
    group: "Quality",
    cameraOnly: true,
    description:
      "Saves memory traffic on phones, if nothing reads the scene's depth or MSAA samples after it is drawn.",
    appliesWhenDisabled: true,
  },
  maxBrightness: {
    type: "number",
    default: 65000,
    min: 0.001,
    slider: [1, 65000],
    group: "Sources",
    description: "Caps the light that glows and keeps its hue. Try 20 against stray bright pixels.",
  },
  antiFlicker: {
    type: "boolean",
    default: false,
    group: "Quality",
    description: "Reduces flicker in highlights, but also dims the glow of very small lights.",
  },
  colorMode: {
    type: "choice",
    default: "auto",
    choices: ["auto", "hdr", "ldr", "linear"],
    group: "Scene",
    cameraOnly: true,
    description: "How the scene's colours are drawn and turned into the light that glows.",
    appliesWhenDisabled: true,
  },
  headroom: {
    type: "number",
    default: 1,
    min: 1,
    slider: [1, 16],
    group: "Scene",
    cameraOnly: true,
    description: "How many times brighter than white an HDR display can show. It needs a float canvas.",
    appliesWhenDisabled: true,
  },
  samples: {
    type: "number",
    default: 1,
    min: 1,
    integer: true,
    slider: [1, 8],
    label: "MSAA samples",
    group: "Scene",
    cameraOnly: true,
    description: "Antialiasing of the scene, which now draws into a texture rather than the canvas.",
    appliesWhenDisabled: true,
  },
  mode: {
    type: "choice",
    default: "additive",
    choices: ["additive", "conserving"],
    group: "Halo",
    description: "Additive adds light. Conserving moves it from its source into the halo, as a lens does.",
  },
  tint: { type: "color", default: [1, 1, 1], group: "Halo", description: "Multiplies the halo's colour." },
  anamorphic: {
    type: "number",
    default: 0,
    min: -1,
    max: 1,
    group: "Halo",
    description: "Stretches the halo: horizontally above 0, vertically below.",
  },
  dirtTexture: {
    type: "texture",
    default: null,
    group: "Lens",
    description: "A picture of dust and smears that light up in the halo.",
  },
  dirtIntensity: {
    type: "number",
    default: 1,
    min: 0,
    slider: [0, 10],
    group: "Lens",
    description: "How strongly the dirt lights up. 2 to 8 suits a mostly dark texture.",
    idle: ({ dirtTexture }) => !dirtTexture && "there is no dirt texture",
  },
  fringe: {
    type: "number",
    default: 0,
    min: 0,
    max: 0.02,
    group: "Lens",
    description: "Separates the halo's red and blue, by this share of the picture.",
  },
  adaptive: {
    type: "boolean",
    default: false,
    group: "Sources",
    description: "More glow in dark pictures and less in bright ones, as an eye adapts.",
  },
  adaptationSpeed: {
    type: "number",
    default: 2,
    min: 0.001,
    slider: [0.1, 10],
    group: "Sources",
    description: "How fast adaptation follows the picture, per second.",
    idle: ({ adaptive }) => !adaptive && "Adaptive is off",
  },
  emissive: {
    type: "number",
    default: 0,
    min: 0,
    slider: [0, 10],
    group: "Sources",
    description: "Emissive materials glow this many times their emissive light, whatever the threshold.",
    cameraOnly: true,
  },
  selectionOnly: {
    type: "boolean",
    default: false,
    group: "Sources",
    cameraOnly: true,
    description: "Ordinary light does not glow, however bright: only what you have chosen to.",
  },
  compute: {
    type: "boolean",
    default: false,
    group: "Quality",
    description: "Builds the halo with compute shaders, on WebGPU.",
    idle: (_settings, { isWebGPU }) => !isWebGPU && "the engine is not WebGPU",
  },
  debugView: {
    type: "choice",
    default: "off",
    choices: ["off", "bright", "halo"],
    group: "Debug",
    description: "Shows only the light that glows (bright), or only the halo.",
  },
};

/** Returns the table with the range and default of `samples` adjusted to the device. */
export function bloomParametersFor(antialias: boolean, maxSamples: number): ParameterTable<BloomSettings> {
  const max = Math.max(1, maxSamples || 1);
  const samples = { ...bloomParameters.samples, default: antialias ? Math.min(4, max) : 1, max, slider: undefined };
  return { ...bloomParameters, samples: samples as NumberParameter };
}
