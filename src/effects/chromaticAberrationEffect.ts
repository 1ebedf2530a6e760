import glsl from "../../shaders/glsl/effects/chromaticAberration.glsl";
import wgsl from "../../shaders/wgsl/effects/chromaticAberration.wgsl";
import { chromaticAberrationParameters, type ChromaticAberrationSettings } from "../settings/effectSettings.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const definition: EffectDefinition<ChromaticAberrationSettings> = {
  parameters: chromaticAberrationParameters,
  points: ["beforeBloom"],
  isNeutral: ({ intensity }) => intensity === 0,
  fusion: {
    glsl,
    wgsl,
    bind(program, { intensity }) {
      program.setFloat("aberration", 0.08 * intensity);
    },
  },
};

export interface ChromaticAberrationEffect extends ChromaticAberrationSettings {}

/** Separates red and blue towards the corners, as a cheap lens does. Runs inside the composite pass. */
export class ChromaticAberrationEffect extends StackEffect<ChromaticAberrationSettings> {
  private static readonly className = registerEffect("ChromaticAberrationEffect", ChromaticAberrationEffect);

  constructor(options: Partial<ChromaticAberrationSettings> = {}) {
    super("chromaticAberration", definition, options);
  }

  getClassName(): string {
    return ChromaticAberrationEffect.className;
  }
}
