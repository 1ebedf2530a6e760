import type { Material } from "@babylonjs/core/Materials/material.js";
import type { ImageProcessingBlock } from "@babylonjs/core/Materials/Node/Blocks/Fragment/imageProcessingBlock.js";
import type { NodeMaterial } from "@babylonjs/core/Materials/Node/nodeMaterial.js";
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
export function makeExtended(defines: Defines, sceneIsNeutral: boolean, material: Material | null): void {
  const keepsSteps = sceneIsNeutral && !defines.IMAGEPROCESSINGPOSTPROCESS;
  defines.IMAGEPROCESSINGPOSTPROCESS = false;
  const isShaped = !!defines.TONEMAPPING || SHAPING_STEPS.some((step) => defines[step]);
  if (keepsSteps && isShaped) return;

  const keepsExposure = keepsSteps && defines.EXPOSURE;
  dropSteps(defines);
  defines.EXPOSURE = keepsExposure;
  defines.IMAGEPROCESSING = keepsExposure || !keepsSteps || !showsLightAsItIs(material);
  defines.TONEMAPPING = EXTENDED_OUTPUT;
}

/** Whether these defines show that they were made for the space. */
export function isMadeFor(defines: Defines, space: MaterialSpace): boolean {
  if (space === "linear") return defines.IMAGEPROCESSINGPOSTPROCESS;
  return "TONEMAPPING" in defines ? defines.TONEMAPPING === EXTENDED_OUTPUT : !defines["IMAGEPROCESSINGPOSTPROCESS"];
}

/** An `ImageProcessingBlock` that is given linear light puts it out unconverted while it has no steps. */
function showsLightAsItIs(material: Material | null): boolean {
  const blocks = (material as NodeMaterial | null)?.attachedBlocks as Partial<ImageProcessingBlock>[] | undefined;
  return blocks?.some((block) => block.convertInputToLinearSpace === false) ?? false;
}

function dropSteps(defines: Defines): void {
  for (const step of SHAPING_STEPS) if (defines[step]) defines[step] = false;
  defines.COLORGRADING3D = false;
  defines.EXPOSURE = false;
  defines.IMAGEPROCESSING = false;
  defines.TONEMAPPING = 0;
}
