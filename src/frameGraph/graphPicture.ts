import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { Viewport } from "@babylonjs/core/Maths/math.viewport.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { asPassInput } from "../babylon/renderTargets.js";
import { BloomPasses } from "../bloom/bloomPasses.js";
import { listWithFallbacks } from "../bloom/fallbacks.js";
import { changesPicture, needsPyramid, type StackEntry } from "../gpu/effectDrawing.js";
import type { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import { PlanRecord } from "../gpu/planRecord.js";
import { copying } from "../gpu/shaders.js";
import { IDLE_FRAMES, type Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";

const WHOLE = new Viewport(0, 0, 1, 1);

/** The inputs from which a task's passes are listed in a frame. */
export interface GraphInputs {
  stack: readonly StackEntry[];
  disabled: boolean;
  /** How many times the graph has been built. Each build may allocate new textures. */
  builds: number;
  /** Whether the source must be copied first, since the device cannot filter it. */
  copiesIn: boolean;
  /** Whether the result is copied to the output, because the output is also the source or has another size. */
  copiesOut: boolean;
}

/** Lists the passes that make one task's picture, and runs them. */
export class GraphPicture {
  private readonly bloom: BloomPasses;
  private readonly passes: PassList;
  /** A placeholder for the graph's source texture. It is never allocated. */
  private readonly source: Target;
  private readonly copyIn: Pass;
  private readonly copyOut: Pass;
  /** The last plan's passes, in the plain array that Babylon runs. */
  private readonly planned: PostProcess[] = [];
  private readonly record: PlanRecord;
  private plannedFrame = -Infinity;

  constructor(readonly view: View) {
    this.bloom = new BloomPasses(view);
    this.passes = new PassList(view, "picture");
    this.record = new PlanRecord(view.engine);
    this.source = view.targets.create("source");
    this.copyIn = view.createPass("intake");
    this.copyOut = view.createPass("outlet");
  }

  /** Starts compiling what the settings need, even while the task is disabled. Returns whether all is ready. */
  precompile(inputs: GraphInputs): boolean {
    this.list(inputs, false);
    return this.view.programs.areCompiled && (this.passes.length === 0 || this.bloom.isReady());
  }

  /** Updates passes and targets to match the settings. Returns false if the source is to be passed on unchanged. */
  plan(inputs: GraphInputs): boolean {
    const { view, passes, planned } = this;
    if (inputs.disabled) this.listNothing();
    else this.list(inputs, true);
    this.plannedFrame = view.scene.getFrameId();

    planned.length = passes.length;
    for (let index = 0; index < passes.length; index++) planned[index] = passes.data[index];

    const reallocated = view.targets.commit(this, this.plannedFrame);
    this.record.compare([passes], reallocated, { describe: () => [inputs.builds] });
    return planned.length > 0;
  }

  /** Runs the plan. Without an `output` it draws to the canvas. */
  draw(source: InternalTexture, output: RenderTargetWrapper | undefined): void {
    const { engine, scene } = this.view;
    const testsDepth = engine.getDepthBuffer();
    const writesDepth = engine.getDepthWrite();
    const testsStencil = engine.getStencilBuffer();

    engine.setStencilBuffer(false);
    engine.setViewport(WHOLE);
    this.planned[0].inputTexture = asPassInput(source);
    scene.postProcessManager.directRender(this.planned, output, true);

    engine.setDepthBuffer(testsDepth);
    engine.setDepthWrite(writesDepth);
    engine.setStencilBuffer(testsStencil);
  }

  /** Frees the targets of a task that has stopped running. They are allocated again when it next runs. */
  releaseIfIdle(): void {
    if (this.view.scene.getFrameId() - this.plannedFrame === IDLE_FRAMES) this.view.targets.release();
  }

  dispose(): void {
    this.bloom.dispose();
    this.view.dispose();
  }

  /** The list stays empty if nothing changes the picture, or if failed shaders leave nothing that does. */
  private list(inputs: GraphInputs, block: boolean): void {
    const { view, passes, bloom } = this;
    const works = listWithFallbacks(needsPyramid(view.look, inputs.stack), (hasHalo) => {
      this.listNothing();
      if (!hasHalo && !this.hasActiveEffect(inputs.stack)) return true;

      if (inputs.copiesIn) passes.add(copying(view, this.copyIn));
      bloom.addPyramid(passes, inputs.stack, hasHalo, false, null);
      bloom.addComposite(passes, inputs.stack, 0, false);
      if (inputs.copiesOut) passes.add(copying(view, this.copyOut));
      return passes.canDraw(block);
    });
    if (!works) this.listNothing();
  }

  private listNothing(): void {
    this.view.targets.startPlan();
    this.passes.restart(this.source);
  }

  private hasActiveEffect(stack: readonly StackEntry[]): boolean {
    for (let index = 0; index < stack.length; index++) {
      if (changesPicture(stack[index], this.view.look.valuesOf(stack[index].settings))) return true;
    }
    return false;
  }
}
