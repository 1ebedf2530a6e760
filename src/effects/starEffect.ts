import glsl from "../../shaders/glsl/glare/star.glsl";
import wgsl from "../../shaders/wgsl/glare/star.wgsl";
import { starParameters, type StarSettings } from "../settings/glareSettings.js";
import { createGlareJoin, type GlareDefinition } from "./glare/glareJoin.js";
import { StarStage } from "./glare/starStage.js";
import { registerEffect } from "./registry.js";
import { StackEffect } from "./stackEffect.js";

const definition: GlareDefinition<StarSettings> = {
  parameters: starParameters,
  points: ["beforeBloom"],
  isNeutral: ({ intensity, length }) => intensity === 0 || length === 0,
  createJoin: createGlareJoin,
  glare: { bit: 1, call: "starLight", glsl, wgsl, createStage: (view, pyramid) => new StarStage(view, pyramid) },
};

export interface StarEffect extends StarSettings {}

/** Draws thin rays from all light that blooms, as an aperture's blades or a star filter do. */
export class StarEffect extends StackEffect<StarSettings> {
  private static readonly className = registerEffect("StarEffect", StarEffect);

  constructor(options: Partial<StarSettings> = {}) {
    super("star", definition, options);
  }

  getClassName(): string {
    return StarEffect.className;
  }
}
