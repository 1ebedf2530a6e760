import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { deviceOf } from "../babylon/internals.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import type { Shader } from "../gpu/programs.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";
import type { ParameterTable, Values } from "../settings/parameter.js";
import { reportSkipped } from "./reportSkipped.js";

/** Whether a user's shader compiles on an engine. All cameras share it, so a failure is reported once. */
export type Verdict = "pending" | "compiles" | "fails";

/** One camera's pass of a `ShaderEffect`. A shader is kept off the camera until it is known to compile. */
export class ShaderStage implements EffectStage {
  private readonly pass: Pass;
  private values: Values = {};
  private blank?: ThinTexture;

  constructor(
    private readonly view: View,
    private readonly name: string,
    private readonly shader: Shader,
    private readonly uniforms: ParameterTable,
    private readonly verdicts: WeakMap<AbstractEngine, Verdict>,
  ) {
    this.pass = view.createPass(name, (program) => this.bind(program));
    if (!verdicts.has(view.engine)) this.judge();
  }

  prepare(): boolean {
    const { engine, programs } = this.view;
    const verdict = this.verdicts.get(engine);
    if (verdict === "fails") {
      // Left in Babylon's cache, it would keep the scene from ever being ready.
      programs.release(this.shader);
      return false;
    }
    const ready = verdict === "compiles" && this.pass.use(programs.get(this.shader)).isReady();
    this.view.ready &&= ready;
    return ready;
  }

  addPasses(passes: PassList, values: Values): void {
    this.values = values;
    passes.add(this.pass);
  }

  dispose(): void {
    this.pass.dispose();
    this.view.programs.release(this.shader);
  }

  private judge(): void {
    const { engine, programs } = this.view;
    const decide = (error?: string) => {
      this.verdicts.set(engine, error ? "fails" : "compiles");
      if (error) reportSkipped(this.name, error);
    };
    const language = engine.isWebGPU ? "wgsl" : "glsl";
    const source = this.shader[language];
    if (!source) return decide(`it has no ${language} source, which this back end needs.`);
    if (!/\bmain\s*\(/.test(source)) return decide(`its ${language} source has no main function.`);

    if (engine.isWebGPU) {
      const device = deviceOf(engine);
      this.verdicts.set(engine, "pending");
      device.pushErrorScope("validation");
      programs.get(this.shader);
      device.popErrorScope().then(
        (error) => decide(error ? `its shader does not compile. ${error.message}` : undefined),
        () => this.verdicts.set(engine, "fails"),
      );
      return;
    }
    // Babylon would log the failure as half a dozen errors that do not name the effect.
    const logError = Logger.Error;
    Logger.Error = () => {};
    let error: string;
    try {
      error = programs.get(this.shader).getCompilationError();
    } finally {
      Logger.Error = logError;
    }
    decide(error && `its shader does not compile. ${error.replace(/\n\s+at .*/g, "")}`);
  }

  private bind(program: Effect): void {
    const { uniforms, values, view } = this;
    program.setFloat2("texelSize", 1 / view.width, 1 / view.height);
    for (const name in uniforms) {
      const parameter = uniforms[name];
      const value = values[name];
      if (parameter.type === "color") program.setColor3(name, value as Color3);
      else if (parameter.type === "vector2") program.setVector2(name, value as Vector2);
      else if (parameter.type === "texture") program.setTexture(name, this.orBlank(value as BaseTexture | null));
      else
        program.setFloat(
          name,
          parameter.type === "choice" ? parameter.choices.indexOf(value as string) : Number(value),
        );
    }
  }

  private orBlank(texture: BaseTexture | null): ThinTexture {
    return texture?.isReady() ? texture : (this.blank ??= new ThinTexture(this.view.engine.emptyTexture));
  }
}
