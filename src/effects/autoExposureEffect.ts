import { markingModeFor } from "../color/blendedMarks.js";
import { autoExposureParameters, type AutoExposureSettings } from "../settings/toneSettings.js";
import { ExposurePasses } from "./exposurePasses.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const definition: EffectDefinition<AutoExposureSettings> = {
  parameters: autoExposureParameters,
  points: ["beforeBloom"],
  markingModeFor,
  createMeter: (view, bindScene) => new ExposurePasses(view, bindScene),
};

export interface AutoExposureEffect extends AutoExposureSettings {}

/**
 * Scales the light, before the threshold, so that the picture's mean comes to middle grey. It follows as an eye does.
 */
export class AutoExposureEffect extends StackEffect<AutoExposureSettings> {
  private static readonly className = registerEffect("AutoExposureEffect", AutoExposureEffect);

  constructor(options: Partial<AutoExposureSettings> = {}) {
    super("autoExposure", definition, options);
  }

  getClassName(): string {
    return AutoExposureEffect.className;
  }
}
