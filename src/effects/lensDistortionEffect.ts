import glsl from "../../shaders/glsl/effects/lensDistortion.glsl";
import wgsl from "../../shaders/wgsl/effects/lensDistortion.wgsl";
import { lensDistortionParameters, type LensDistortionSettings } from "../settings/effectSettings.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const definition: EffectDefinition<LensDistortionSettings> = {
  parameters: lensDistortionParameters,
  points: ["beforeBloom"],
  isNeutral: ({ intensity, xMultiplier, yMultiplier, scale }) =>
    scale === 1 && intensity * (xMultiplier + yMultiplier) === 0,
  fusion: {
    glsl,
    wgsl,
    bind(program, { intensity, xMultiplier, yMultiplier, center, scale }) {
      program.setFloat4("lensFrame", center.x, center.y, xMultiplier, yMultiplier);
      program.setFloat3("lensBend", 0.5 * Math.max(0, intensity), 0.5 * Math.max(0, -intensity), 1 / scale);
    },
  },
};

export interface LensDistortionEffect extends LensDistortionSettings {}

/** Barrel or pincushion distortion of scene and halo together. Runs inside the composite pass. */
export class LensDistortionEffect extends StackEffect<LensDistortionSettings> {
  private static readonly className = registerEffect("LensDistortionEffect", LensDistortionEffect);

  constructor(options: Partial<LensDistortionSettings> = {}) {
    super("lensDistortion", definition, options);
  }

  getClassName(): string {
    return LensDistortionEffect.className;
  }
}
