import { Composite } from "./composite.js";
import { computeExtension } from "./computeExtension.js";
import { ComputePyramid, hasComputeForm } from "./computePyramid.js";
import { LightInputs, type SelectedLight } from "./lightInputs.js";
import type { Pass } from "./pass.js";
import type { PassList } from "./passList.js";
import { Pyramid } from "./pyramid.js";
import { RasterPyramid } from "./rasterPyramid.js";
import type { StackedEffect } from "./stackedEffect.js";
import type { View } from "./view.js";

/** Bloom's own run of passes: adaptation, the pyramid in one of its two forms, and the composite. */
export class BloomPasses {
  private readonly light: LightInputs;
  private readonly pyramid: Pyramid;
  private readonly raster: RasterPyramid;
  private readonly composite: Composite;
  private compute?: ComputePyramid;

  constructor(private readonly view: View) {
    this.light = new LightInputs(view);
    this.pyramid = new Pyramid(view);
    this.raster = new RasterPyramid(view, this.pyramid, this.light);
    this.composite = new Composite(view, this.pyramid, this.light);
  }

  /** Appends what makes the halo. `decode` says that the picture arrives as gamma values. */
  addPyramid(passes: PassList, decode: boolean, selected: SelectedLight | null): void {
    const { view, light, pyramid } = this;
    const settings = view.look.bloom;
    light.begin(passes, decode, selected);
    if (!settings.enabled) return;
    const computes = settings.compute && view.engine.isWebGPU && computeExtension() !== "failed";
    // Storage use does not depend on a number, so targets outlast a switch between the two forms.
    pyramid.update(selected !== null, computes && !settings.packedTargets);
    this.raster.prepare(light.flags);
    if (computes && hasComputeForm(settings) && pyramid.plan.steps.length > 0) {
      if (
        computeExtension() === "loaded" &&
        (this.compute ??= new ComputePyramid(view, pyramid, light)).addPass(passes)
      )
        return;
      view.ready = false;
    }
    this.raster.addPasses(passes);
  }

  addComposite(passes: PassList, stack: readonly StackedEffect[], outputFlags: number, displayLater: boolean): Pass {
    return this.composite.addPass(passes, stack, outputFlags, displayLater);
  }

  dispose(): void {
    this.compute?.dispose();
  }
}
