import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { layOutPyramid, planPyramid, PREFILTER_SLOT, type PyramidLayout, type PyramidPlan } from "../pyramid/plan.js";
import { LevelWeights } from "../pyramid/weights.js";
import { PACKED_FLOAT } from "../gpu/device.js";
import type { Pyramid } from "../gpu/effectDrawing.js";
import { Define } from "../gpu/programs.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";

/** From this many pixels on, shortcuts are worth their small errors. In smaller pictures they would save too little. */
export const LARGE_PICTURE = 512 * 512;

/** Keeps the square of the brightest halo finite. */
export const LARGEST_INTENSITY = 1e10;

/** One view's pyramid in this frame: its plan, weights and targets. Raster passes or compute dispatches draw it. */
export class Levels implements Pyramid {
  readonly weights = new LevelWeights();
  layout!: PyramidLayout;
  plan!: PyramidPlan;
  /** The shader switch for the way levels are stored. */
  levelFlags = 0;
  /** Whether the halo would be black and no effect reads a level, so that nothing need be drawn. */
  idle = false;
  /** How many levels, from the finest on, effects need in textures. */
  keptLevels = 0;

  /** Whether the plan is for compute dispatches. */
  computes = false;
  /** Whether the last upsample stores the halo at its intensity, as the square of its gamma value. */
  storesGamma = false;

  private readonly targets: Target[] = [];
  private type = 0;
  private storage = false;
  private holdsPrefilter = false;
  private keepsPrefilter = false;
  private isBlack = false;
  private filter = "";
  private resolution = "";
  /** Caches the layout's plans by level count and switches, so that an animated setting does not plan in each frame. */
  private plans: PyramidPlan[] = [];

  constructor(private readonly view: View) {}

  /** What the composite multiplies the halo target by, before intensity and tint. */
  get gain(): number {
    return this.isBlack ? 0 : this.view.look.bloom.mode === "conserving" ? 1 : this.weights.total;
  }

  keep(level: number): void {
    this.keepsPrefilter ||= level < 0;
    this.keptLevels = Math.max(this.keptLevels, level + 1, 1);
  }

  keepNothing(): void {
    this.keepsPrefilter = false;
    this.keptLevels = 0;
  }

  /** `lightFlags` are the switches of the shaders' `light` include. `storage` lets compute shaders write the levels. */
  update(lightFlags: number, hasSelection: boolean, storage: boolean): void {
    const { width, height, device, look, levelFlags } = this.view;
    const settings = look.bloom;
    const sameSize = this.layout?.picture.width === width && this.layout.picture.height === height;
    if (!sameSize || settings.filter !== this.filter || settings.resolution !== this.resolution) {
      this.layout = layOutPyramid(settings, width, height);
      this.filter = settings.filter;
      this.resolution = settings.resolution;
      this.plans = [];
      this.holdsPrefilter = false;
    }

    const { count, shares } = this.weights.update(settings, this.layout);
    const { keptLevels, keepsPrefilter } = this;
    this.weights.count = Math.max(count, Math.min(keptLevels, this.layout.levels.length));
    // The debug view "bright" shows the prefilter's output, which is the result of a plan without levels.
    const showsBright = settings.debugView === "bright";
    const levels = showsBright ? 0 : this.weights.count;
    const stretched = settings.anamorphic !== 0;
    const { bicubic } = settings;
    const fine = shares[0] > 0;
    const fused = levels > 0 && !fine && !keepsPrefilter && this.canFuse(lightFlags);
    const gathers = !this.computes;
    // Below the reference height, level 0 carries the weight of finer levels too, so its bilinear artefacts need
    // smoothing.
    const rounded = settings.steady && settings.resolution === "quarter" && height < settings.referenceHeight;
    const endsInMerge = this.storesGamma;
    const switches = 32 * +rounded + 16 * +gathers + 8 * +fused + 4 * +bicubic + 2 * +stretched + +fine;
    const key = 256 * levels + 128 * +endsInMerge + 64 * +keepsPrefilter + switches;
    this.plan = this.plans[key] ??= planPyramid(this.layout, {
      count: levels,
      bicubic,
      stretched,
      fine,
      fused,
      gathers,
      rounded,
      keepsPrefilter,
      endsInMerge,
    });
    const isOff = !settings.enabled || settings.intensity === 0 || (settings.selectionOnly && !hasSelection);
    this.isBlack = !showsBright && (count === 0 || isOff);
    this.idle = this.isBlack && keptLevels === 0;

    const packed = settings.packedTargets && device.packs;
    this.type = packed ? PACKED_FLOAT : device.lightType;
    this.levelFlags = packed ? Define.PACKED_LEVELS : levelFlags;
    this.storage = storage;
    // Unused levels stay allocated, since they are small. The prefilter's target is large, so it is allocated on first
    // use.
    this.holdsPrefilter ||= !fused;
    for (let slot = this.holdsPrefilter ? 0 : 1; slot < this.layout.slots.length; slot++) this.requestTarget(slot);
  }

  /** Whether the prefilter can draw straight into level 0, provided that this level's own weight is 0. */
  canFuse(lightFlags: number): boolean {
    const { filter, picture, slots } = this.layout;
    const isPlain = slots[PREFILTER_SLOT].texel === 2 && !filter.textbook && !this.view.look.bloom.antiFlicker;
    return isPlain && picture.width * picture.height >= LARGE_PICTURE && this.readsMeans(lightFlags);
  }

  /** The switches of the shaders' `prefilter` include, given those of their `light` include. */
  prefilterFlags(lightFlags: number, { overlaps, first } = this.plan): number {
    const { slots, filter } = this.layout;
    const flags = lightFlags | (this.readsMeans(lightFlags) ? Define.MEAN_READS : 0);
    if (slots[first].texel === 2) return flags | (overlaps ? Define.OVERLAP : 0);
    const keepsPosition = first !== PREFILTER_SLOT || (this.view.look.bloom.steady && !filter.textbook);
    return flags | (keepsPosition ? Define.WIDE : Define.QUARTER);
  }

  /** A slot's texture, for drawing. */
  texture(slot: number): RenderTargetWrapper {
    return this.targets[slot].wrapper;
  }

  target(slot: number): Target {
    return this.targets[slot];
  }

  private readsMeans(lightFlags: number): boolean {
    return !(lightFlags & Define.CONSERVING) && !this.view.device.whyOnlyLdr;
  }

  private requestTarget(slot: number): void {
    const { width, height } = this.layout.slots[slot];
    this.targets[slot] ??= this.view.targets.create(
      slot ? `level ${(slot - 1) >> 1} ${slot % 2 ? "A" : "B"}` : "prefilter",
    );
    this.targets[slot].sized(width, height, this.type, 0, this.storage && slot > 0);
  }
}
