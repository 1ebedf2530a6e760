import { Composite } from "./composite.js";
import { computeExtension } from "../babylon/computeExtension.js";
import { ComputeLevels, hasComputeForm } from "./computeLevels.js";
import { LightInputs, type SelectedLight } from "./lightInputs.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Levels } from "./levels.js";
import { RasterLevels } from "./rasterLevels.js";
import type { StackEntry } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";

/** Bloom's own run of passes: adaptation, the pyramid in one of its two forms, and the composite. */
export class BloomPasses {
  private readonly light: LightInputs;
  private readonly levels: Levels;
  private readonly raster: RasterLevels;
  private readonly composite: Composite;
  private compute?: ComputeLevels;

  constructor(private readonly view: View) {
    this.light = new LightInputs(view);
    this.levels = new Levels(view);
    this.raster = new RasterLevels(view, this.levels, this.light);
    this.composite = new Composite(view, this.levels, this.light);
  }

  /** Appends what makes the halo. `decode` says that the picture arrives as gamma values. */
  addPyramid(passes: PassList, decode: boolean, selected: SelectedLight | null): void {
    const { view, light, levels } = this;
    const settings = view.look.bloom;
    light.begin(passes, decode, selected);
    if (!settings.enabled) return;
    const computes = settings.compute && view.engine.isWebGPU && computeExtension() !== "failed";
    // Storage use does not depend on a number, so targets outlast a switch between the two forms.
    levels.update(selected !== null, computes && !settings.packedTargets);
    this.raster.prepare(light.flags);
    if (computes && hasComputeForm(settings) && levels.plan.steps.length > 0) {
      if (computeExtension() === "loaded" && (this.compute ??= new ComputeLevels(view, levels, light)).addPass(passes))
        return;
      view.ready = false;
    }
    this.raster.addPasses(passes);
  }

  addComposite(passes: PassList, stack: readonly StackEntry[], outputFlags: number, displayLater: boolean): Pass {
    return this.composite.addPass(passes, stack, outputFlags, displayLater);
  }

  dispose(): void {
    this.compute?.dispose();
  }
}
