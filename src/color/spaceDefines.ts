import { EXTENDED_OUTPUT } from "../babylon/extendedOutput.js";
import type { Defines } from "../babylon/materialAnswers.js";

/**
 * What materials draw in a render pass. `"plain"`: whatever they do without us. `"extended"`: gamma values up to white,
 * which blend and sit beside sprites as on a canvas, and linear light above it, which antialiases without loss.
 */
export type MaterialSpace = "plain" | "extended" | "linear";

/** All that a configuration can do, but exposure. */
const SHAPING_STEPS = ["WHITEBALANCE", "VIGNETTE", "CONTRAST", "COLORCURVES", "COLORGRADING", "DITHER"] as const;

/** Turns a configuration's steps into those of a material that leaves them to the composite. */
export function makeLinear(defines: Defines): void {
  dropSteps(defines);
  defines.IMAGEPROCESSINGPOSTPROCESS = true;
}

/** Where the composite applies nothing (`sceneIsNeutral`), a material keeps steps of its own. */
export function makeExtended(defines: Defines, sceneIsNeutral: boolean): void {
  const keepsSteps = sceneIsNeutral && !defines.IMAGEPROCESSINGPOSTPROCESS;
  defines.IMAGEPROCESSINGPOSTPROCESS = false;
  const isShaped = !!defines.TONEMAPPING || SHAPING_STEPS.some((step) => defines[step]);
  if (keepsSteps && isShaped) return;

  const keepsExposure = keepsSteps && defines.EXPOSURE;
  dropSteps(defines);
  defines.EXPOSURE = keepsExposure;
  defines.IMAGEPROCESSING = true;
  defines.TONEMAPPING = EXTENDED_OUTPUT;
}

/** Whether these defines show that they were made for the space. */
export function isMadeFor(defines: Defines, space: MaterialSpace): boolean {
  if (space === "linear") return defines.IMAGEPROCESSINGPOSTPROCESS;
  return "TONEMAPPING" in defines ? defines.TONEMAPPING === EXTENDED_OUTPUT : !defines["IMAGEPROCESSINGPOSTPROCESS"];
}

function dropSteps(defines: Defines): void {
  for (const step of SHAPING_STEPS) if (defines[step]) defines[step] = false;
  defines.COLORGRADING3D = false;
  defines.EXPOSURE = false;
  defines.IMAGEPROCESSING = false;
  defines.TONEMAPPING = 0;
}
