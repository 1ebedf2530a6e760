import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { ParameterTable } from "./parameter.js";

/** Every setting of the pipeline. A finite number out of range is clamped; any other bad value throws. */
export interface BloomSettings {
  /** Off: no pyramid pass runs. With no effect active either, the camera is as if never attached. Default true. */
  enabled: boolean;
  /** Multiplies the halo. 0.03 is a hint, 0.3 a haze. In conserving mode, the share of light that is spread, up to 1. Default 0.1. */
  intensity: number;
  /** Where light starts to glow, as a gamma value: 1 is white, and higher values leave all but HDR lights alone. Default 0.9. */
  threshold: number;
  /** 0 to 1. At 0 the glow starts abruptly at the threshold; at 1 it fades in from black. Default 0.5. */
  knee: number;
  /** 0 to 16: the most pyramid levels. Each one doubles the halo's reach. Default 6. */
  iterations: number;
  /** No level has a side shorter than this many texels. Default 2. */
  downscaleLimit: number;
  /** B-spline upsampling. Bilinear is cheaper and shows faint facets around tiny lights. Default true. */
  bicubic: boolean;
  /** How each level is made from the one before: `"dual"` in one pass, the others in two. Default `"dual"`. */
  filter: "dual" | "gaussian" | "kawase";
  /** 0 to 1. Level i weighs `scatter^i`: 0.5 hugs the light, 1 fills the air. Default 1. */
  scatter: number;
  /** The viewport height the pyramid settings are meant for; other heights draw the same halo. 0 counts real pixels. Default 1080. */
  referenceHeight: number;
  /** Size of the prefilter. `"quarter"` is cheaper and softens the halo's core. Default `"half"`. */
  resolution: "half" | "quarter";
  /** Stores the levels as R11G11B10, half the bytes, where the device can. Default false. */
  packedTargets: boolean;
  /** Caps the light that enters the pyramid and keeps its hue. Try 20 against stray bright pixels. Default 65000. */
  maxBrightness: number;
  /** Calms sparkling highlights, and dims the glow of very small lights. Default false. */
  antiFlicker: boolean;
  /** `"hdr"`: materials draw linear light. `"ldr"`: the scene draws as without bloom. `"linear"`: no conversion. Default `"hdr"`. */
  colorMode: "hdr" | "ldr" | "linear";
  /** MSAA samples of the scene target. Default 4 if the engine antialiases, else 1. */
  samples: number;
  /** `"additive"` adds light. `"conserving"` moves it from its source into the halo, as a lens does. Default `"additive"`. */
  mode: "additive" | "conserving";
  /** Multiplies the halo. Default white. */
  tint: Color3;
  /** −1 to 1. Stretches the halo: positive across, negative upright, 4:1 at the ends. Default 0. */
  anamorphic: number;
  /** Lens dirt that lights up in the halo. It covers the viewport unstretched, and is yours to dispose. Default null. */
  dirtTexture: BaseTexture | null;
  /** Strength of the dirt. 2 to 8 suits a mostly dark texture. Default 1. */
  dirtIntensity: number;
  /** 0 to 0.02. Reads the halo's red and blue this far to either side, in UV. Default 0. */
  fringe: number;
  /** Lowers the threshold and raises the intensity in dark pictures, and the reverse in bright ones. Default false. */
  adaptive: boolean;
  /** How fast adaptation follows the picture, per second. Default 2. */
  adaptationSpeed: number;
  /** Only meshes in `selection` give light. Default false. */
  selectionOnly: boolean;
  /** On WebGPU, builds the pyramid with compute shaders. Elsewhere ignored. Default false. */
  compute: boolean;
  /** Shows what passes the threshold, or the halo alone. Default `"off"`. */
  debugView: "off" | "bright" | "halo";
}

export type ColorMode = BloomSettings["colorMode"];

export const bloomParameters: ParameterTable<BloomSettings> = {
  enabled: { type: "boolean", default: true },
  intensity: { type: "number", default: 0.1, min: 0, slider: [0, 1] },
  threshold: { type: "number", default: 0.9, min: 0, slider: [0, 4] },
  knee: { type: "number", default: 0.5, min: 0, max: 1 },
  iterations: { type: "number", default: 6, min: 0, max: 16, integer: true },
  downscaleLimit: { type: "number", default: 2, min: 1, integer: true, slider: [1, 128] },
  bicubic: { type: "boolean", default: true },
  filter: { type: "choice", default: "dual", choices: ["dual", "gaussian", "kawase"] },
  scatter: { type: "number", default: 1, min: 0, max: 1 },
  referenceHeight: { type: "number", default: 1080, min: 0, integer: true, slider: [0, 2160] },
  resolution: { type: "choice", default: "half", choices: ["half", "quarter"] },
  packedTargets: { type: "boolean", default: false },
  maxBrightness: { type: "number", default: 65000, min: 0.001, slider: [1, 65000] },
  antiFlicker: { type: "boolean", default: false },
  colorMode: { type: "choice", default: "hdr", choices: ["hdr", "ldr", "linear"] },
  samples: { type: "number", default: 1, min: 1, integer: true, slider: [1, 8], label: "MSAA samples" },
  mode: { type: "choice", default: "additive", choices: ["additive", "conserving"] },
  tint: { type: "color", default: [1, 1, 1] },
  anamorphic: { type: "number", default: 0, min: -1, max: 1 },
  dirtTexture: { type: "texture", default: null },
  dirtIntensity: { type: "number", default: 1, min: 0, slider: [0, 10] },
  fringe: { type: "number", default: 0, min: 0, max: 0.02 },
  adaptive: { type: "boolean", default: false },
  adaptationSpeed: { type: "number", default: 2, min: 0.001, slider: [0.1, 10] },
  selectionOnly: { type: "boolean", default: false },
  compute: { type: "boolean", default: false },
  debugView: { type: "choice", default: "off", choices: ["off", "bright", "halo"] },
};

/** The table with the range and default of `samples` that a device gives. */
export function bloomParametersFor(antialias: boolean, maxSamples: number): ParameterTable<BloomSettings> {
  const max = Math.max(1, maxSamples || 1);
  const { label } = bloomParameters.samples;
  return {
    ...bloomParameters,
    samples: { type: "number", default: antialias ? Math.min(4, max) : 1, min: 1, max, integer: true, label },
  };
}
