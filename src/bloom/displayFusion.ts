import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { compositeShader } from "./composite.js";
import { bindTarget } from "../babylon/renderTargets.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import type { Shader } from "../gpu/programs.js";
import { changesPicture, type StackEntry } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";

/**
 * Gives a fused effect on display values a pass of its own, for when another pipeline tone-maps after the composite.
 */
export class DisplayFusion {
  private pass?: Pass;
  private effect?: StackEntry;
  private shader!: Shader;

  constructor(private readonly view: View) {}

  addPass(passes: PassList, stack: readonly StackEntry[]): void {
    const { look, programs } = this.view;
    for (let index = 0; index < stack.length; index++) {
      const effect = stack[index];
      if (!effect.drawing.fusion || effect.point !== "afterToneMapping") continue;
      if (effect !== this.effect) this.adopt(effect);
      const { hasFailed } = this.pass!.use(programs.get(this.shader));
      if (!hasFailed && changesPicture(effect, look.valuesOf(effect.settings))) passes.add(this.pass!);
    }
  }

  private adopt(effect: StackEntry): void {
    this.effect = effect;
    this.shader = this.view.programs.share(compositeShader([effect]));
    this.pass ??= this.view.createPass(effect.settings.name, (program) => this.bind(program));
  }

  private bind(program: Effect): void {
    const input = this.pass!.inputTexture;
    const { drawing, settings } = this.effect!;
    bindTarget(program, "sceneSampler", input);
    program.setFloat4("sceneSize", input.width, input.height, 1 / input.width, 1 / input.height);
    drawing.fusion!.bind(program, this.view.look.valuesOf(settings), this.view);
  }
}
