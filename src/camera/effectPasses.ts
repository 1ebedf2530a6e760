import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";

import { changesPicture, type EffectStage, type InjectionPoint, type StackEntry } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";

/** One camera's stages of the effects that have passes of their own. */
export class EffectPasses {
  private readonly stages = new Map<StackEntry, EffectStage>();
  private stack: readonly StackEntry[] = [];

  constructor(
    private readonly view: View,
    private readonly camera: Camera,
  ) {}

  /** The stack is replaced whenever it changes. Call this only while no stage's passes are on the camera's list. */
  dropAllBut(stack: readonly StackEntry[]): void {
    if (stack === this.stack) return;
    this.stack = stack;
    for (const [effect, stage] of this.stages) {
      if (stack.includes(effect)) continue;
      stage.dispose();
      this.stages.delete(effect);
    }
  }

  /** Appends the passes at a point, in the order added. `lead` goes in front of them, if there are any. */
  add(
    stack: readonly StackEntry[],
    point: InjectionPoint,
    passes: PassList,
    display: boolean,
    lead: Pass | null = null,
  ): void {
    const { view } = this;
    for (let index = 0; index < stack.length; index++) {
      const effect = stack[index];
      const values = view.look.valuesOf(effect.settings);
      if (effect.point !== point || !effect.drawing.createStage || !values.enabled) continue;
      let stage = this.stages.get(effect);
      if (!stage) this.stages.set(effect, (stage = effect.drawing.createStage(view, this.camera)));
      // A neutral effect compiles too, so that raising its intensity causes no hitch.
      if (!stage.prepare(display) || !changesPicture(effect, values)) continue;
      if (lead) passes.add(lead);
      lead = null;
      stage.addPasses(passes, values);
    }
  }

  isReady(stack: readonly StackEntry[]): boolean {
    const enabled = stack.filter(({ settings }) => this.view.look.valuesOf(settings).enabled);
    return enabled.every((effect) => !this.stages.get(effect)?.isCompiling?.());
  }

  dispose(): void {
    this.dropAllBut([]);
  }
}
