import keepAlphaGlsl from "../../shaders/glsl/effects/keepAlpha.glsl";
import keepAlphaWgsl from "../../shaders/wgsl/effects/keepAlpha.wgsl";
import { beforeMain } from "../babylon/shaderEdits.js";
import { checkNames } from "../settings/checks.js";
import { commonEffectParameters, type EffectSettings } from "../settings/effectSettings.js";
import { wrongValue } from "../settings/errors.js";
import type { Values } from "../settings/parameter.js";
import { declareParameters, withDeclarations, type ShaderParameter } from "./shaderParameters.js";
import { skipReporter } from "./reportSkipped.js";
import { ShaderStage } from "./shaderStage.js";
import { StackEffect } from "./stackEffect.js";

export interface ShaderEffectOptions {
  /** Each becomes a property, a uniform of the same name, an Inspector control and a profile key. */
  parameters?: Record<string, ShaderParameter>;
  /**
   * A Babylon post-process fragment shader. `vUV`, `textureSampler`, `texelSize` and the parameters are declared for
   * you.
   */
  glsl?: string;
  /** The same for WebGPU. */
  wgsl?: string;
  enabled?: boolean;
}

/** One full-size pass with your own shader, by default after tone mapping. */
export class ShaderEffect extends StackEffect<EffectSettings & Record<string, unknown>> {
  /** The declared parameters. */
  [parameter: string]: unknown;

  constructor(name: string, options: ShaderEffectOptions) {
    const {
      parameters = {},
      glsl = "",
      wgsl = "",
      enabled,
    } = checkNames("ShaderEffect options", options, ["parameters", "glsl", "wgsl", "enabled"]);
    if (typeof glsl !== "string") throw wrongValue(`${name}.glsl`, glsl, "shader source text");
    if (typeof wgsl !== "string") throw wrongValue(`${name}.wgsl`, wgsl, "shader source text");
    const uniforms = declareParameters(name, parameters);
    const shader = {
      name: "bloomShaderEffect",
      isUserCode: true,
      glsl: glsl && withDeclarations(beforeMain(glsl, keepAlphaGlsl), uniforms, false),
      wgsl: wgsl && withDeclarations(beforeMain(wgsl, keepAlphaWgsl), uniforms, true),
    };
    const report = skipReporter(name);
    super(
      name,
      {
        parameters: { ...commonEffectParameters, ...uniforms },
        points: ["afterToneMapping", "beforeBloom", "beforeTransparent"],
        createStage: (view) => new ShaderStage(view, name, shader, uniforms, report),
      },
      { enabled } as Values,
    );
  }

  getClassName(): string {
    return "ShaderEffect";
  }
}
