import glsl from "../../shaders/glsl/effects/agx.glsl";
import wgsl from "../../shaders/wgsl/effects/agx.wgsl";
import { markingModeFor } from "../color/blendedMarks.js";
import type { View } from "../gpu/view.js";
import { agxParameters, type AgXSettings } from "../settings/toneSettings.js";
import { fitAgXCurve } from "./agxCurve.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

/** The shader divides by the exposure. */
const LEAST_EXPOSURE = 1e-6;

const scratch = { toe: 0, slope: 0, rise: 0, fall: 0 };

const definition: EffectDefinition<AgXSettings> = {
  parameters: agxParameters,
  // This point stands for linear light. The curve itself runs in the composite, after the halo has been added.
  points: ["beforeBloom"],
  markingModeFor,
  fusion: {
    glsl,
    wgsl,
    replacesCurve: true,
    bind(program, { contrast, white }, view) {
      const { toe, slope, rise, fall } = fitAgXCurve(scratch, contrast, white, view.headroom);
      program.setFloat4("agxToe", contrast, toe, slope, Math.max(view.sceneExposure, LEAST_EXPOSURE));
      program.setFloat3("agxShoulder", rise, fall, view.headroom);
      warnOfSecondCurve(view);
    },
  },
};

function warnOfSecondCurve({ toneMapsLater, scene, owner }: View): void {
  if (!toneMapsLater || !scene.imageProcessingConfiguration.toneMappingEnabled) return;
  owner.warnOnce(
    "agx",
    "applies AgX, and a later pipeline tone-maps again. Switch the scene's toneMappingEnabled off.",
  );
}

export interface AgXEffect extends AgXSettings {}

/** Tone-maps with AgX in place of the scene's curve, so bright colours go to white. Runs inside the composite pass. */
export class AgXEffect extends StackEffect<AgXSettings> {
  private static readonly className = registerEffect("AgXEffect", AgXEffect);

  constructor(options: Partial<AgXSettings> = {}) {
    super("agx", definition, options);
  }

  getClassName(): string {
    return AgXEffect.className;
  }
}
