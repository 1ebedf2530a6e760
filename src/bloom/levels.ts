import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { layOutPyramid, planPyramid, type PyramidLayout, type PyramidPlan } from "../pyramid/plan.js";
import { LevelWeights } from "../pyramid/weights.js";
import { PACKED_FLOAT } from "../gpu/device.js";
import { Define } from "../gpu/programs.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";

/** One view's pyramid this frame: its plan, weights and targets. Raster passes or compute dispatches fill it. */
export class Levels {
  readonly weights = new LevelWeights();
  layout!: PyramidLayout;
  plan!: PyramidPlan;
  /** The shader switch for the way levels are stored. */
  levelFlags = 0;
  /** Whether the halo would be black, so that nothing need be drawn. */
  idle = false;

  private readonly targets: Target[] = [];
  private type = 0;
  private storage = false;
  private filter = "";
  private resolution = "";
  /** The layout's plans by level count and switches, so that a number moving to and fro plans nothing twice. */
  private plans: PyramidPlan[] = [];

  constructor(private readonly view: View) {}

  /** What the composite multiplies the halo target by, before intensity and tint. */
  get gain(): number {
    return this.idle ? 0 : this.view.look.bloom.mode === "conserving" ? 1 : this.weights.total;
  }

  update(hasSelection: boolean, storage: boolean): void {
    const { width, height, device, look, levelFlags } = this.view;
    const settings = look.bloom;
    const sameSize = this.layout?.picture.width === width && this.layout.picture.height === height;
    if (!sameSize || settings.filter !== this.filter || settings.resolution !== this.resolution) {
      this.layout = layOutPyramid(settings, width, height);
      this.filter = settings.filter;
      this.resolution = settings.resolution;
      this.plans = [];
    }

    const { count, shares } = this.weights.update(settings, this.layout);
    // With no levels, the plan's result is the prefilter: what the bright view shows.
    const showsBright = settings.debugView === "bright";
    const levels = showsBright ? 0 : count;
    const stretched = settings.anamorphic !== 0;
    const { bicubic } = settings;
    const fine = shares[0] > 0;
    const key = 8 * levels + 4 * +bicubic + 2 * +stretched + +fine;
    this.plan = this.plans[key] ??= planPyramid(this.layout, { count: levels, bicubic, stretched, fine });
    this.idle = !showsBright && (count === 0 || settings.intensity === 0 || (settings.selectionOnly && !hasSelection));

    const packed = settings.packedTargets && device.packs;
    this.type = packed ? PACKED_FLOAT : device.lightType;
    this.levelFlags = packed ? Define.PACKED_LEVELS : levelFlags;
    this.storage = storage;
    // Every level stays allocated, used or not: the small ones weigh next to nothing.
    for (let slot = 0; slot < this.layout.slots.length; slot++) this.askFor(slot);
  }

  /** The switches of the shaders' `prefilter` include, given those of their `light` include. */
  prefilterFlags(lightFlags: number, { overlaps } = this.plan): number {
    const { slots } = this.layout;
    const needsPixels = lightFlags & (Define.SELECTION | Define.CONSERVING) || this.view.device.shortfall;
    return (
      lightFlags |
      (slots[0].texel === 4 ? Define.QUARTER : 0) |
      (overlaps ? Define.OVERLAP : 0) |
      (needsPixels ? 0 : Define.MEAN_READS)
    );
  }

  /** A slot's texture, for drawing. */
  texture(slot: number): RenderTargetWrapper {
    return this.targets[slot].wrapper;
  }

  target(slot: number): Target {
    return this.targets[slot];
  }

  private askFor(slot: number): void {
    const { width, height } = this.layout.slots[slot];
    this.targets[slot] ??= this.view.targets.create(
      slot ? `level ${(slot - 1) >> 1} ${slot % 2 ? "A" : "B"}` : "prefilter",
    );
    this.targets[slot].sized(width, height, this.type, 0, this.storage && slot > 0);
  }
}
