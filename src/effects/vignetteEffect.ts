import glsl from "../../shaders/glsl/effects/vignette.glsl";
import wgsl from "../../shaders/wgsl/effects/vignette.wgsl";
import { vignetteParameters, type VignetteSettings } from "../settings/effectSettings.js";
import { setGammaColor } from "./colors.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const definition: EffectDefinition<VignetteSettings> = {
  parameters: vignetteParameters,
  points: ["beforeBloom"],
  isNeutral: ({ intensity }) => intensity === 0,
  fusion: {
    glsl,
    wgsl,
    bind(program, { intensity, smoothness, color, center, rounded }, view) {
      const reach = 3 * intensity;
      program.setFloat4(
        "vignetteShape",
        center.x,
        center.y,
        rounded ? (reach * view.width) / view.height : reach,
        reach,
      );
      program.setFloat("vignetteFalloff", 5 * smoothness);
      setGammaColor(program, "vignetteFill", color, view.convertsColors);
    },
  },
};

export interface VignetteEffect extends VignetteSettings {}

/** Fades the light, halo included, to a colour away from the centre. Runs inside the composite pass. */
export class VignetteEffect extends StackEffect<VignetteSettings> {
  private static readonly className = registerEffect("VignetteEffect", VignetteEffect);

  constructor(options: Partial<VignetteSettings> = {}) {
    super("vignette", definition, options);
  }

  getClassName(): string {
    return VignetteEffect.className;
  }
}
