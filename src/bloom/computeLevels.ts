import { StorageBuffer } from "@babylonjs/core/Buffers/storageBuffer.js";

import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import downSource from "../../shaders/wgsl/down.compute.wgsl";
import foldSource from "../../shaders/wgsl/fold.compute.wgsl";
import upSource from "../../shaders/wgsl/up.compute.wgsl";
import { stepDownTaps } from "../pyramid/filters.js";
import { firstFoldedLevel, FOLDED_TEXELS } from "../pyramid/folding.js";
import { type Step } from "../pyramid/plan.js";

import { ComputeDispatch } from "./computeDispatch.js";
import { copying } from "../gpu/shaders.js";

import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import type { Levels } from "./levels.js";
import type { View } from "../gpu/view.js";

/** A workgroup's side, as in the shaders. */
const TILE = 8;
/** Halving rounds up, so the folded levels together hold a little over 4/3 of the first. */
const SCRATCH_BYTES = 3 * FOLDED_TEXELS * 16;

/**
 * Runs a pyramid's plan as compute dispatches: one for each step after the prefilter, but the small levels share one.
 */
export class ComputeLevels {
  /** A pass that draws nothing. The dispatches run at its place in the list. */
  private readonly pass: Pass;
  private readonly scratch: StorageBuffer;
  private readonly fold: ComputeDispatch;
  /** By shader switches, then by level. */
  private readonly downs = new Map<number, ComputeDispatch[]>();
  private readonly ups = new Map<number, ComputeDispatch[]>();

  constructor(
    private readonly view: View,
    private readonly levels: Levels,
  ) {
    this.pass = view.createPass("compute");
    this.pass.skipped = this.pass.keepsOutput = true;
    this.pass.beforeDraw = () => this.run();
    this.scratch = new StorageBuffer(
      view.engine as WebGPUEngine,
      SCRATCH_BYTES,
      undefined,
      `${view.name} folded levels`,
    );
    this.fold = new ComputeDispatch(`${view.name} small levels`, view.engine, foldSource, 0);
  }

  /** Adds nothing while a shader is compiling, or if one has failed to compile. */
  addPass(passes: PassList): "added" | "compiling" | "failed" {
    const { plan, layout, weights } = this.levels;
    const folded = firstFoldedLevel(layout.levels, weights.count, this.levels.keptLevels);
    const unready = this.fold.isReady() ? [] : [this.fold];
    for (const step of plan.steps) {
      if (step.level < folded && !this.dispatchOf(step).isReady()) unready.push(this.dispatchOf(step));
    }
    if (unready.length > 0) return this.reportFailure(unready) ? "failed" : "compiling";

    passes.add(copying(this.view, this.pass), this.levels.target(plan.first));
    return "added";
  }

  dispose(): void {
    for (const dispatch of [this.fold, ...this.downs.values(), ...this.ups.values()].flat()) dispatch.dispose();
    this.scratch.dispose();
  }

  /** Returns whether one of them has failed to compile. */
  private reportFailure(dispatches: readonly ComputeDispatch[]): boolean {
    const error = dispatches.map((dispatch) => dispatch.rejection()).find(Boolean);
    if (error)
      this.view.owner.warnOnce("shader", `draws without its compute shaders, which the driver rejects. ${error}`);
    return !!error;
  }

  private dispatchOf(step: Step): ComputeDispatch {
    const merges = step.kind === "merge";
    const flags = this.flagsOf(step);
    const variants = merges ? this.ups : this.downs;
    let byLevel = variants.get(flags);
    if (!byLevel) variants.set(flags, (byLevel = []));
    return (byLevel[step.level] ??= new ComputeDispatch(
      `${this.view.name} ${step.name}`,
      this.view.engine,
      merges ? upSource : downSource,
      flags,
    ));
  }

  private flagsOf(step: Step): number {
    if (step.kind !== "merge") return step.kind === "blur" && step.taps === stepDownTaps ? Define.STEP_DOWN : 0;
    const own = step.smoothsOwn ? Define.SMOOTH_OWN : step.own === null ? 0 : Define.OWN_LEVEL;
    return own | (this.view.look.bloom.bicubic ? Define.BICUBIC : 0);
  }

  private run(): void {
    const { plan, layout, weights, idle } = this.levels;
    if (idle) return;
    const folded = firstFoldedLevel(layout.levels, weights.count, this.levels.keptLevels);
    let foldStart!: Step;
    for (let index = 0; index < plan.steps.length; index++) {
      const step = plan.steps[index];
      if (step.level < folded) this.runStep(step);
      else if (step.level === folded && step.kind !== "merge") foldStart = step;
      else if (step.level === folded) this.runFold(foldStart, step);
    }
  }

  private runStep(step: Step): void {
    const { levels } = this;
    const dispatch = this.dispatchOf(step);
    this.setGrids(dispatch, step);
    dispatch.setInput("source", levels.texture(step.source));
    if (step.kind === "merge") {
      const { shares } = levels.weights;
      if (step.own !== null) dispatch.setInput("own", levels.texture(step.own));
      dispatch.setFloat2("shares", step.sourceLevel === null ? 1 : shares[step.sourceLevel], shares[step.level]);
    }
    const output = levels.texture(step.output);
    dispatch.run(output, Math.ceil(output.width / TILE), Math.ceil(output.height / TILE));
  }

  /** All steps from `down` to `up`, which are those of one level and all smaller ones. */
  private runFold(down: Step, up: Step): void {
    const { fold, levels } = this;
    const { shares, count } = levels.weights;
    let offset = 0;
    for (let level = down.level; level < count; level++) {
      const { width, height, left, bottom } = levels.layout.levels[level];
      const at = 8 * (level - down.level);
      fold.levels[at] = width;
      fold.levels[at + 1] = height;
      fold.levels[at + 2] = left;
      fold.levels[at + 3] = bottom;
      fold.levels[at + 4] = offset;
      fold.levels[at + 5] = shares[level];
      offset += width * height;
    }
    this.setGrids(fold, down);
    fold.setFloat2("shares", count - down.level, 0);
    fold.setInput("source", levels.texture(down.source));
    fold.setScratch(this.scratch);
    fold.run(levels.texture(up.output), 1, 1);
  }

  private setGrids(dispatch: ComputeDispatch, step: Step): void {
    const { picture, slots } = this.levels.layout;
    dispatch.setFloat4(
      "picture",
      picture.width,
      picture.height,
      slots[step.output].texel,
      +this.view.look.bloom.bicubic,
    );
    dispatch.setGrid("sourceGrid", slots[step.source]);
    dispatch.setGrid("outputGrid", step.grid);
  }
}
