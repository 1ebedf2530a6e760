import glsl from "../../shaders/glsl/effects/colorAdjust.glsl";
import wgsl from "../../shaders/wgsl/effects/colorAdjust.wgsl";
import { colorAdjustParameters, type ColorAdjustSettings } from "../settings/effectSettings.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const definition: EffectDefinition<ColorAdjustSettings> = {
  parameters: colorAdjustParameters,
  points: ["afterToneMapping"],
  isNeutral: ({ brightness, saturation, contrast }) => brightness === 1 && saturation === 1 && contrast === 1,
  fusion: {
    glsl,
    wgsl,
    bind(program, { brightness, saturation, contrast }) {
      program.setFloat3("colorAdjust", brightness, saturation, contrast);
    },
  },
};

export interface ColorAdjustEffect extends ColorAdjustSettings {}

/** Brightness, saturation and contrast of the display colour. Runs inside the composite pass. */
export class ColorAdjustEffect extends StackEffect<ColorAdjustSettings> {
  private static readonly className = registerEffect("ColorAdjustEffect", ColorAdjustEffect);

  constructor(options: Partial<ColorAdjustSettings> = {}) {
    super("colorAdjust", definition, options);
  }

  getClassName(): string {
    return ColorAdjustEffect.className;
  }
}
