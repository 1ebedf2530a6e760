import glsl from "../../shaders/glsl/glare/lensFlare.glsl";
import wgsl from "../../shaders/wgsl/glare/lensFlare.wgsl";
import { lensFlareParameters, type LensFlareSettings } from "../settings/glareSettings.js";
import { createGlareJoin, type GlareDefinition } from "./glare/glareJoin.js";
import { FlareStage } from "./glare/flareStage.js";
import { registerEffect } from "./registry.js";
import { StackEffect } from "./stackEffect.js";

const definition: GlareDefinition<LensFlareSettings> = {
  parameters: lensFlareParameters,
  points: ["beforeBloom"],
  isNeutral: ({ ghosts, ghostIntensity, haloIntensity }) => ghosts * ghostIntensity === 0 && haloIntensity === 0,
  createJoin: createGlareJoin,
  glare: { bit: 2, call: "lensFlareLight", glsl, wgsl, createStage: (view, pyramid) => new FlareStage(view, pyramid) },
};

export interface LensFlareEffect extends LensFlareSettings {}

/** Casts ghosts of the strongest lights along their line through the centre, and a ring around it. */
export class LensFlareEffect extends StackEffect<LensFlareSettings> {
  private static readonly className = registerEffect("LensFlareEffect", LensFlareEffect);

  constructor(options: Partial<LensFlareSettings> = {}) {
    super("lensFlare", definition, options);
  }

  getClassName(): string {
    return LensFlareEffect.className;
  }
}
