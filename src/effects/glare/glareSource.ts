import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { bindTarget } from "../../babylon/renderTargets.js";
import type { Pyramid } from "../../gpu/effectDrawing.js";
import type { View } from "../../gpu/view.js";
import { levelVariance } from "../../pyramid/filters.js";
import type { Grid } from "../../pyramid/grid.js";
import { PREFILTER_SLOT, type PyramidPlan } from "../../pyramid/plan.js";

export const PREFILTER_LEVEL = -1;

/** In pixels. Each level's are twice as large as the last's. */
export function prefilterTexel({ look }: View): number {
  return look.bloom.resolution === "quarter" ? 4 : 2;
}

/** The finest level whose texels are at least this many pixels wide. */
export function levelWithTexel(view: View, pixels: number): number {
  return Math.ceil(Math.log2(pixels / prefilterTexel(view))) - 1;
}

/** The level of the pyramid that a glare is made from. Positions and lengths are in picture heights from the centre. */
export class GlareSource {
  private wanted = 0;
  private measuredPlan?: PyramidPlan;
  private measuredLevel = 0;
  private measured = 0;

  constructor(
    private readonly view: View,
    private readonly pyramid: Pyramid,
  ) {}

  get grid(): Grid {
    return this.pyramid.layout.slots[this.slot];
  }

  /** The blur that the light has picked up on its way to this level, in its texels squared. */
  get variance(): number {
    const { plan } = this.pyramid;
    if (plan !== this.measuredPlan || this.level !== this.measuredLevel) this.measured = this.measure();
    this.measuredPlan = plan;
    this.measuredLevel = this.level;
    return this.measured;
  }

  keep(level: number): void {
    this.wanted = level;
    this.pyramid.keep(level);
  }

  /** Where the texture's corner lies. Overlapping blocks move it by half a pixel. */
  get left(): number {
    return (this.grid.left + this.shift - this.view.width / 2) / this.view.height;
  }

  get bottom(): number {
    return (this.grid.bottom + this.shift) / this.view.height - 0.5;
  }

  get texel(): number {
    return this.grid.texel / this.view.height;
  }

  /** `map` names the uniform that takes positions to the texture's UVs. */
  bind(program: Effect, sampler = "levelSampler", map = "levelMap"): void {
    const spanX = this.grid.width * this.texel;
    const spanY = this.grid.height * this.texel;
    bindTarget(program, sampler, this.pyramid.texture(this.slot));
    program.setFloat4(map, 1 / spanX, 1 / spanY, -this.left / spanX, -this.bottom / spanY);
  }

  private get shift(): number {
    return this.pyramid.plan.overlaps ? 0.5 : 0;
  }

  private get level(): number {
    return Math.min(this.wanted, this.pyramid.plan.levelSlots.length - 1);
  }

  private get slot(): number {
    return this.level === PREFILTER_LEVEL ? PREFILTER_SLOT : this.pyramid.plan.levelSlots[this.level];
  }

  private measure(): number {
    const { plan, layout } = this.pyramid;
    const isFused = plan.first !== PREFILTER_SLOT;
    // A block of pixels, two of them that overlap, or the 1 3 3 1 blocks that make level 0 at once.
    let variance = isFused ? 5 / 24 : plan.overlaps ? 7 / 48 : 1 / 12;

    for (let level = isFused ? 1 : 0; level <= this.level; level++) {
      const passes = plan.steps.flatMap((step) => (step.kind === "blur" && step.level === level ? [step.taps] : []));
      variance = variance / 4 + levelVariance({ ...layout.filter, passes }, 1);
    }
    return variance;
  }
}
