import type { Effect } from "@babylonjs/core/Materials/effect.js";
import blurGlsl from "../../shaders/glsl/effects/gaussianBlur.fragment.glsl";
import shrinkGlsl from "../../shaders/glsl/effects/shrink.fragment.glsl";
import blurWgsl from "../../shaders/wgsl/effects/gaussianBlur.fragment.wgsl";
import shrinkWgsl from "../../shaders/wgsl/effects/shrink.fragment.wgsl";
import { copying } from "../gpu/shaders.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import type { Shader } from "../gpu/programs.js";
import type { EffectStage } from "../gpu/effectDrawing.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import { gaussianBlurParameters, type GaussianBlurSettings } from "../settings/effectSettings.js";
import { registerEffect } from "./registry.js";
import { StackEffect, type EffectDefinition } from "./stackEffect.js";

const blurShader: Shader = { name: "bloomGaussianBlur", glsl: blurGlsl, wgsl: blurWgsl };
const shrinkShader: Shader = { name: "bloomShrink", glsl: shrinkGlsl, wgsl: shrinkWgsl };
const MAX_ROUNDS = 4;

class BlurStage implements EffectStage<GaussianBlurSettings> {
  private readonly shrink: Pass;
  /** A horizontal and then a vertical pass for each round. */
  private readonly blurs: Pass[];
  private readonly enlarge: Pass;
  private readonly targets: Target[];
  private values!: GaussianBlurSettings;

  constructor(private readonly view: View) {
    this.shrink = view.createPass("gaussianBlur shrink", (program) => {
      const reach = Math.round(this.values.downSample) / 4;
      program.setFloat2("tapStep", reach / view.width, reach / view.height);
    });
    this.blurs = Array.from({ length: 2 * MAX_ROUNDS }, (_, index) =>
      view.createPass(`gaussianBlur ${index % 2 ? "upright" : "across"} ${index >> 1}`, (program) =>
        this.bindBlur(program, index),
      ),
    );
    this.enlarge = view.createPass("gaussianBlur enlarge");
    this.targets = [view.targets.create("gaussianBlur A"), view.targets.create("gaussianBlur B")];
  }

  prepare(): boolean {
    const { view, blurs } = this;
    for (let index = 0; index < blurs.length; index++) blurs[index].use(view.programs.get(blurShader));
    this.shrink.use(view.programs.get(shrinkShader));
    copying(view, this.enlarge);
    return !this.shrink.hasFailed && !blurs[0].hasFailed && !this.enlarge.hasFailed;
  }

  addPasses(passes: PassList, values: GaussianBlurSettings): void {
    this.values = values;
    const factor = Math.round(values.downSample);
    const width = Math.max(1, Math.floor(this.view.width / factor));
    const height = Math.max(1, Math.floor(this.view.height / factor));
    const type = this.view.device.lightType;
    const count = 2 * Math.ceil(values.iterations);
    if (factor > 1) passes.add(this.shrink, this.targets[1].sized(width, height, type));
    for (let index = 0; index < count; index++) {
      const drawsPicture = factor === 1 && index === count - 1;
      passes.add(this.blurs[index], drawsPicture ? null : this.targets[index % 2].sized(width, height, type));
    }
    if (factor > 1) passes.add(this.enlarge);
  }

  dispose(): void {
    for (const pass of [this.shrink, ...this.blurs, this.enlarge]) pass.dispose();
    for (const target of this.targets) this.view.targets.remove(target);
  }

  private bindBlur(program: Effect, index: number): void {
    const { iterations, blurSpread } = this.values;
    const { width, height } = this.blurs[index].inputTexture;
    const round = index >> 1;
    // A volume can make `iterations` fractional. The last round then has a smaller radius.
    const spacing = (1 + round * blurSpread) * Math.min(1, iterations - round);
    program.setFloat2("tapStep", index % 2 ? 0 : spacing / width, index % 2 ? spacing / height : 0);
  }
}

const definition: EffectDefinition<GaussianBlurSettings> = {
  parameters: gaussianBlurParameters,
  points: ["beforeBloom", "beforeTransparent", "afterToneMapping"],
  isNeutral: ({ iterations }) => iterations === 0,
  createStage: (view) => new BlurStage(view),
};

export interface GaussianBlurEffect extends GaussianBlurSettings {}

/** Blurs the whole picture. By default it works on linear light, so that bright spots stay bright. */
export class GaussianBlurEffect extends StackEffect<GaussianBlurSettings> {
  private static readonly className = registerEffect("GaussianBlurEffect", GaussianBlurEffect);

  constructor(options: Partial<GaussianBlurSettings> = {}) {
    super("gaussianBlur", definition, options);
  }

  getClassName(): string {
    return GaussianBlurEffect.className;
  }
}
