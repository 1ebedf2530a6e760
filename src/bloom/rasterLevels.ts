import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { upsampleSpread } from "../pyramid/filters.js";
import type { Grid } from "../pyramid/grid.js";
import {
  MAX_GATHERED,
  planPyramid,
  PREFILTER_SLOT,
  stretchDeviation,
  type BlurStep,
  type GatherStep,
  type MergeStep,
  type PyramidPlan,
  type Step,
} from "../pyramid/plan.js";
import { bindTarget } from "../babylon/renderTargets.js";
import type { LightInputs } from "./lightInputs.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import { LARGEST_INTENSITY, type Levels } from "./levels.js";
import { blurShader } from "../gpu/shaders.js";
import type { View } from "../gpu/view.js";
import { coreShader } from "../gpu/coreShaders.js";

const prefilterShader = coreShader("prefilter");
const mergeShader = coreShader("merge");

const gatherShader = coreShader("gather");
const GATHER_SAMPLERS = ["level1", "level2", "level3", "level4", "textureSampler"];

/** Draws a pyramid's plan as one post-process per step. */
export class RasterLevels {
  /** By the slot that they draw into: the prefilter's own, or level 0's. */
  private readonly prefilters: Pass[] = [];
  private readonly gathered = new Float32Array(8 * MAX_GATHERED);
  private readonly byName = new Map<string, { pass: Pass; step: Step }>();
  private compiledFor = -1;
  private compiledFilter: unknown;

  constructor(
    private readonly view: View,
    private readonly levels: Levels,
    private readonly light: LightInputs,
  ) {}

  /** Compiles the raster steps even while compute shaders run, since a setting can switch back to them at any time. */
  addPrefilter(passes: PassList, lightFlags: number): void {
    const { levels } = this;
    const { first } = levels.plan;
    const pass = (this.prefilters[first] ??= this.createPrefilter(first === PREFILTER_SLOT ? "prefilter" : "down 0"));
    pass.use(this.prefilterProgram(lightFlags, levels.plan)).skipped = levels.idle;
    passes.add(pass, levels.target(first));
    this.compileAhead(lightFlags);
  }

  addSteps(passes: PassList): void {
    const { levels } = this;
    const { steps } = levels.plan;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const entry = this.byName.get(step.name) ?? this.createEntry(step);
      entry.step = step;
      entry.pass.use(this.programOf(step, levels.plan)).skipped = levels.idle;
      passes.add(entry.pass, levels.target(step.output));
    }
  }

  /** Compiles every program that a numeric setting can bring in: more levels, finer ones, or the anamorphic stretch. */
  private compileAhead(lightFlags: number): void {
    const { bicubic, antiFlicker, steady } = this.view.look.bloom;
    const { layout, levelFlags } = this.levels;
    const fuses = this.levels.canFuse(lightFlags);
    const choices =
      (bicubic ? Define.BICUBIC : 0) |
      (antiFlicker ? Define.ANTI_FLICKER : 0) |
      (this.levels.storesGamma ? Define.GAMMA_HALO : 0) |
      (fuses ? Define.WIDE : 0) |
      (steady ? Define.SMOOTH_OWN : 0);
    const switches =
      levelFlags | lightFlags | choices | (layout.slots[PREFILTER_SLOT].texel === 4 ? Define.QUARTER : 0);
    if (switches === this.compiledFor && layout.filter === this.compiledFilter) return;
    this.compiledFor = switches;
    this.compiledFilter = layout.filter;

    const largest = { ...layout, slots: [layout.slots[PREFILTER_SLOT], ...Array<Grid>(10).fill(layout.levels[0])] };
    for (const [fine, rounded] of [
      [true, false],
      [true, steady],
      [false, false],
    ]) {
      const plan = planPyramid(largest, {
        count: 5,
        bicubic,
        stretched: true,
        fine,
        fused: fuses && !fine,
        gathers: true,
        rounded,
      });
      this.prefilterProgram(lightFlags, plan);
      for (const step of plan.steps) this.programOf(step, plan);
    }
  }

  private createPrefilter(name: string): Pass {
    return this.view.createPass(name, (effect) => {
      this.light.bindPrefilter(effect);
      setMap(effect, "sourceMap", this.levels.plan.prefilterMap);
    });
  }

  private prefilterProgram(lightFlags: number, plan: PyramidPlan): Effect {
    return this.view.programs.get(
      prefilterShader,
      this.levels.prefilterFlags(lightFlags, plan) | this.levels.levelFlags,
    );
  }

  private programOf(step: Step, plan: PyramidPlan): Effect {
    const { programs, look } = this.view;
    let flags = this.levels.levelFlags;
    if (step.kind === "gather") return programs.get(gatherShader, flags);
    if (step.kind !== "merge") {
      if (look.bloom.antiFlicker && step.source === PREFILTER_SLOT) flags |= Define.ANTI_FLICKER;
      return programs.get(blurShader(step.taps), flags);
    }
    if (look.bloom.bicubic || step.output === PREFILTER_SLOT) flags |= Define.BICUBIC;
    if (this.storesGamma(step, plan)) flags |= Define.GAMMA_HALO;
    if (step.own !== null) flags |= Define.OWN_LEVEL;
    return programs.get(mergeShader, step.smoothsOwn ? flags | Define.SMOOTH_OWN : flags);
  }

  private storesGamma(step: Step, { steps }: PyramidPlan): boolean {
    return this.levels.storesGamma && step === steps[steps.length - 1];
  }

  private createEntry(step: Step): { pass: Pass; step: Step } {
    const entry = { step, pass: this.view.createPass(step.name, (effect): void => this.bind(effect, entry.step)) };
    this.byName.set(step.name, entry);
    return entry;
  }

  private bind(effect: Effect, step: Step): void {
    const { layout } = this.levels;
    setMap(effect, "sourceMap", step.map);
    if (step.kind === "gather") return this.bindGather(effect, step);

    const source = layout.slots[step.source];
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
      // The classic filters clamp at the edges. With the mirror lines far outside, the sampler does that.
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

  private bindGather(effect: Effect, { level, own, coarser }: GatherStep): void {
    const { levels, gathered } = this;
    const { picture, slots } = levels.layout;
    const { shares } = levels.weights;
    bindTarget(effect, "ownSampler", levels.texture(own));
    effect.setFloat("ownShare", shares[level]);

    for (let index = 0; index < MAX_GATHERED; index++) {
      // Past the last level the share is 0, and any texture will do.
      const slot = coarser[index] ?? own;
      const { width, height, texel, left, bottom } = slots[slot];
      const at = 8 * index;
      gathered[at] = -left / texel;
      gathered[at + 1] = -bottom / texel;
      gathered[at + 2] = (picture.width - left) / texel;
      gathered[at + 3] = (picture.height - bottom) / texel;
      gathered[at + 4] = 1 / width;
      gathered[at + 5] = 1 / height;
      gathered[at + 6] = shares[level + 1 + index];
      gathered[at + 7] = upsampleSpread(index + 1);
      bindTarget(effect, GATHER_SAMPLERS[index], levels.texture(slot));
    }
    effect.setFloatArray4("levels", gathered);
  }

  /** The step that stores gamma values has to apply the intensity and the tint first. */
  private setGain(effect: Effect, name: string, share: number, step: Step): void {
    if (!this.storesGamma(step, this.levels.plan)) return void effect.setFloat3(name, share, share, share);
    const { intensity, tint } = this.view.look.bloom;
    const gain = share * this.levels.gain * Math.min(intensity, LARGEST_INTENSITY);
    effect.setFloat3(name, gain * tint.r, gain * tint.g, gain * tint.b);
  }

  private bindMerge(effect: Effect, step: MergeStep, source: Grid): void {
    const { shares } = this.levels.weights;
    effect.setFloat4("sourceSize", source.width, source.height, 1 / source.width, 1 / source.height);
    this.setGain(effect, "shares", step.sourceLevel === null ? 1 : shares[step.sourceLevel], step);
    if (step.own === null) return;
    this.setGain(effect, "ownShares", shares[step.level], step);
    const own = this.levels.texture(step.own);
    bindTarget(effect, "ownSampler", own);
    effect.setFloat2("ownTexel", 1 / own.width, 1 / own.height);
  }
}

export function setMap(effect: Effect, name: string, map: readonly number[]): void {
  effect.setFloat4(name, map[0], map[1], map[2], map[3]);
}
