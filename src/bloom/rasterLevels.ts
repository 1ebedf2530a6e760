import type { Effect } from "@babylonjs/core/Materials/effect.js";
import mergeGlsl from "../../shaders/glsl/merge.fragment.glsl";
import prefilterGlsl from "../../shaders/glsl/prefilter.fragment.glsl";
import mergeWgsl from "../../shaders/wgsl/merge.fragment.wgsl";
import prefilterWgsl from "../../shaders/wgsl/prefilter.fragment.wgsl";
import type { Grid } from "../pyramid/grid.js";
import {
  planPyramid,
  PREFILTER_SLOT,
  stretchDeviation,
  type BlurStep,
  type MergeStep,
  type PyramidPlan,
  type Step,
} from "../pyramid/plan.js";
import { bindTarget } from "../babylon/renderTargets.js";
import type { LightInputs } from "./lightInputs.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define, type Shader } from "../gpu/programs.js";
import type { Levels } from "./levels.js";
import { blurShader } from "../gpu/shaders.js";
import type { View } from "../gpu/view.js";

const prefilterShader: Shader = { name: "bloomPrefilter", glsl: prefilterGlsl, wgsl: prefilterWgsl };
const mergeShader: Shader = { name: "bloomMerge", glsl: mergeGlsl, wgsl: mergeWgsl };

/** Draws a pyramid's plan as one post-process per step. */
export class RasterLevels {
  private readonly prefilter: Pass;
  private readonly byName = new Map<string, { pass: Pass; step: Step }>();
  private compiledFor = -1;
  private compiledFilter: unknown;

  constructor(
    private readonly view: View,
    private readonly levels: Levels,
    light: LightInputs,
  ) {
    this.prefilter = view.createPass("prefilter", (effect) => {
      light.bind(effect);
      setMap(effect, "sourceMap", levels.plan.prefilterMap);
    });
  }

  /** Has every program ready, also while compute shaders do the work: a number can hand it back at any time. */
  prepare(lightFlags: number): void {
    const { levels } = this;
    this.compileAhead(lightFlags);
    this.prefilter.use(this.prefilterProgram(lightFlags, levels.plan)).skipped = levels.idle;
  }

  addPasses(passes: PassList): void {
    const { levels } = this;
    passes.add(this.prefilter, levels.target(PREFILTER_SLOT));
    const { steps } = levels.plan;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const entry = this.byName.get(step.name) ?? this.createEntry(step);
      entry.step = step;
      entry.pass.use(this.programOf(step)).skipped = levels.idle;
      passes.add(entry.pass, levels.target(step.output));
    }
  }

  /** Compiles all that a number can call for: more levels, finer ones, or the anamorphic stretch. */
  private compileAhead(lightFlags: number): void {
    const { bicubic, antiFlicker } = this.view.look.bloom;
    const { layout, levelFlags } = this.levels;
    const switches =
      levelFlags |
      (this.levels.prefilterFlags(lightFlags) & ~Define.OVERLAP) |
      (bicubic ? Define.BICUBIC : 0) |
      (antiFlicker ? Define.ANTI_FLICKER : 0);
    if (switches === this.compiledFor && layout.filter === this.compiledFilter) return;
    this.compiledFor = switches;
    this.compiledFilter = layout.filter;
    const roomy = { ...layout, slots: Array<Grid>(7).fill(layout.slots[PREFILTER_SLOT]) };
    for (const fine of [true, false]) {
      const plan = planPyramid(roomy, { count: 3, bicubic, stretched: true, fine });
      this.prefilterProgram(lightFlags, plan);
      for (const step of plan.steps) this.programOf(step);
    }
  }

  private prefilterProgram(lightFlags: number, plan: PyramidPlan): Effect {
    return this.view.programs.get(
      prefilterShader,
      this.levels.prefilterFlags(lightFlags, plan) | this.levels.levelFlags,
    );
  }

  private programOf(step: Step): Effect {
    const { programs, look } = this.view;
    let flags = this.levels.levelFlags;
    if (step.kind !== "merge") {
      if (look.bloom.antiFlicker && step.source === PREFILTER_SLOT) flags |= Define.ANTI_FLICKER;
      return programs.get(blurShader(step.taps), flags);
    }
    if (look.bloom.bicubic) flags |= Define.BICUBIC;
    if (step.own !== null) flags |= Define.OWN_LEVEL;
    return programs.get(mergeShader, step.smoothsOwn ? flags | Define.SMOOTH_OWN : flags);
  }

  private createEntry(step: Step): { pass: Pass; step: Step } {
    const entry = { step, pass: this.view.createPass(step.name, (effect): void => this.bind(effect, entry.step)) };
    this.byName.set(step.name, entry);
    return entry;
  }

  private bind(effect: Effect, step: Step): void {
    const { layout } = this.levels;
    const source = layout.slots[step.source];
    setMap(effect, "sourceMap", step.map);
    const spanX = source.width * source.texel;
    const spanY = source.height * source.texel;
    if (!layout.filter.textbook || this.view.look.bloom.referenceHeight > 0) {
      const { width, height } = layout.picture;
      effect.setFloat4(
        "edges",
        -source.left / spanX,
        -source.bottom / spanY,
        (width - source.left) / spanX,
        (height - source.bottom) / spanY,
      );
    } else {
      // The textbook algorithm clamps, which the sampler does if the mirrors are out of reach.
      effect.setFloat4("edges", -16, -16, 16, 16);
    }
    if (step.kind === "merge") this.bindMerge(effect, step, source);
    else this.bindBlur(effect, step, source);
  }

  private bindBlur(effect: Effect, step: BlurStep, source: Grid): void {
    if (step.kind === "blur") return void effect.setFloat2("tapStep", 1 / source.width, 1 / source.height);
    const { anamorphic, bicubic } = this.view.look.bloom;
    const deviation = stretchDeviation(this.levels.layout.filter, anamorphic, bicubic, step.level);
    effect.setFloat2(
      "tapStep",
      anamorphic > 0 ? deviation / source.width : 0,
      anamorphic > 0 ? 0 : deviation / source.height,
    );
  }

  private bindMerge(effect: Effect, step: MergeStep, source: Grid): void {
    const { shares } = this.levels.weights;
    effect.setFloat4("sourceSize", source.width, source.height, 1 / source.width, 1 / source.height);
    effect.setFloat2("shares", step.sourceLevel === null ? 1 : shares[step.sourceLevel], shares[step.level]);
    if (step.own === null) return;
    const own = this.levels.texture(step.own);
    bindTarget(effect, "ownSampler", own);
    effect.setFloat2("ownTexel", 1 / own.width, 1 / own.height);
  }
}

export function setMap(effect: Effect, name: string, map: readonly number[]): void {
  effect.setFloat4(name, map[0], map[1], map[2], map[3]);
}
