import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { awaitsCompileResult, compileErrorOf } from "../babylon/compiling.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import type { Shader } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";
import type { ParameterTable, Values } from "../settings/parameter.js";

/** One camera's pass of a `ShaderEffect`. A shader is kept off the camera until it is known to compile. */
export class ShaderStage implements EffectStage {
  private readonly pass: Pass;
  private readonly sourceError: string | null;
  private values: Values = {};
  private readsLinearLight = false;
  private blank?: ThinTexture;

  constructor(
    private readonly view: View,
    name: string,
    private readonly shader: Shader,
    private readonly uniforms: ParameterTable,
    private readonly report: (cause: string) => void,
  ) {
    this.pass = view.createPass(name, (program) => this.bind(program));
    this.sourceError = findSourceError(shader, view.engine.isWebGPU ? "wgsl" : "glsl");
  }

  prepare(display: boolean): boolean {
    this.readsLinearLight = !display;
    if (this.sourceError) return this.skip(this.sourceError);

    const program = this.view.programs.get(this.shader);
    const error = compileErrorOf(program);
    if (error) return this.skip(`its shader does not compile. ${error}`);
    this.pass.use(program);
    return !awaitsCompileResult(program);
  }

  addPasses(passes: PassList, values: Values): void {
    this.values = values;
    for (const name in this.uniforms) {
      if (this.uniforms[name].type !== "texture") continue;
      this.pass.textures[name] = this.orBlank(values[name] as BaseTexture | null);
    }
    passes.add(this.pass);
  }

  dispose(): void {
    this.pass.dispose();
    this.view.programs.release(this.shader);
  }

  private skip(cause: string): false {
    this.report(cause);
    return false;
  }

  private bind(program: Effect): void {
    const { uniforms, values, view } = this;
    // Babylon sets this uniform for every post-process, so a shader written for one may read it.
    program.setFloat2("scale", 1, 1);
    program.setFloat2("texelSize", 1 / view.width, 1 / view.height);
    program.setFloat("bloomKeepsAlpha", this.readsLinearLight && view.mixed?.marksAlpha ? 1 : 0);
    for (const name in uniforms) {
      const parameter = uniforms[name];
      const value = values[name];
      if (parameter.type === "color") program.setColor3(name, value as Color3);
      else if (parameter.type === "vector2") program.setVector2(name, value as Vector2);
      else if (parameter.type === "choice") program.setFloat(name, parameter.choices.indexOf(value as string));
      else if (parameter.type !== "texture") program.setFloat(name, Number(value));
    }
  }

  private orBlank(texture: BaseTexture | null): ThinTexture {
    return texture?.isReady() ? texture : (this.blank ??= new ThinTexture(this.view.engine.emptyTexture));
  }
}

function findSourceError(shader: Shader, language: "glsl" | "wgsl"): string | null {
  const source = shader[language];
  if (!source) return `it has no ${language} source, which this back end needs.`;
  return /\bmain\s*\(/.test(source) ? null : `its ${language} source has no main function.`;
}
