import type { HaloJoin, StackEntry } from "../gpu/effectDrawing.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";
import { Composite } from "./composite.js";
import type { ComputeLevels } from "./computeLevels.js";
import { hasComputeForm, lazyCompute } from "./computeLoader.js";
import { LARGE_PICTURE, Levels } from "./levels.js";
import { LightInputs, type SelectedLight } from "./lightInputs.js";
import { RasterLevels } from "./rasterLevels.js";

/** The halo can be added in gamma values only if `DECODE` is the one define of these that is set. */
const GAMMA_FLAGS = Define.DECODE | Define.SRGB | Define.MIXED | Define.CONSERVING | Define.ADAPTIVE;

/**
 * The drawing core: adaptation, the pyramid in one of its two forms, and the composite. It appends passes to a list
 * whose next input is the picture, and leaves it to a host to run them.
 */
export class BloomPasses {
  private readonly light: LightInputs;
  private readonly levels: Levels;
  private readonly raster: RasterLevels;
  private readonly composite: Composite;
  private compute?: ComputeLevels;
  private join?: HaloJoin;
  private awaitsCompute = false;

  constructor(private readonly view: View) {
    this.light = new LightInputs(view);
    this.levels = new Levels(view);
    this.raster = new RasterLevels(view, this.levels, this.light);
    this.composite = new Composite(view, this.levels, this.light);
  }

  /**
   * Appends the passes that make the halo, if `hasHalo`. With `decode`, they first turn the picture into linear light.
   */
  addPyramid(
    passes: PassList,
    stack: readonly StackEntry[],
    hasHalo: boolean,
    decode: boolean,
    selected: SelectedLight | null,
  ): void {
    const { view, light, levels } = this;
    const settings = view.look.bloom;
    this.awaitsCompute = false;
    light.begin(passes, stack, hasHalo, decode, selected);
    if (!hasHalo) return;

    levels.keepNothing();
    const join = settings.debugView === "bright" ? null : this.prepareJoin(stack);
    this.composite.join = join;

    const computes = settings.compute && view.engine.isWebGPU && (!!lazyCompute.request() || lazyCompute.isLoading);
    // Targets stay storage textures while the raster pyramid stands in, so that switching allocates nothing.
    const storage = computes && !settings.packedTargets;
    levels.computes = computes && hasComputeForm(settings);
    levels.storesGamma = !computes && this.canAddInGamma(stack);
    levels.update(light.prefilterFlags, selected !== null, storage);
    this.raster.addPrefilter(passes, light.prefilterFlags);
    if (!levels.computes || levels.plan.steps.length === 0 || !this.addCompute(passes)) this.raster.addSteps(passes);
    join?.addPasses(passes);
  }

  /** `outputFlags` name the conversion. With `displayLater`, effects on display values are left for a later pass. */
  addComposite(passes: PassList, stack: readonly StackEntry[], outputFlags: number, displayLater: boolean): Pass {
    return this.composite.addPass(passes, stack, outputFlags, displayLater);
  }

  /** False while a texture or the compute code loads, or a compute shader compiles. */
  isReady(): boolean {
    return this.composite.isReady() && !this.awaitsCompute;
  }

  dispose(): void {
    this.compute?.dispose();
  }

  /** This depends on no numeric setting, so that dragging a slider never compiles a shader. */
  private canAddInGamma(stack: readonly StackEntry[]): boolean {
    const { look, onlyAddsHalo, dithers, levelFlags, width, height } = this.view;
    // The shortcut is good to three 8-bit steps, which is not enough for a float output.
    if (!dithers || width * height < LARGE_PICTURE) return false;
    if (!onlyAddsHalo || levelFlags || look.bloom.debugView === "bright") return false;
    if ((this.light.flags & GAMMA_FLAGS) !== Define.DECODE) return false;
    for (const { drawing, point, settings } of stack) {
      // Rays and flares read the halo as light, and an effect on display values may magnify the error.
      if ((drawing.createJoin || point === "afterToneMapping") && look.valuesOf(settings).enabled) return false;
    }
    return true;
  }

  private prepareJoin(stack: readonly StackEntry[]): HaloJoin | null {
    for (let index = 0; index < stack.length; index++) {
      this.join ??= stack[index].drawing.createJoin?.(this.view, this.levels, this.light);
    }
    return this.join?.prepare(stack) ? this.join : null;
  }

  private addCompute(passes: PassList): boolean {
    const Loaded = lazyCompute.code;
    if (Loaded) this.compute ??= new Loaded(this.view, this.levels);
    const state = this.compute?.addPass(passes) ?? "compiling";
    this.awaitsCompute = state === "compiling";
    return state === "added";
  }
}
