// Babylon's switch for what materials draw, `applyByPostProcess`, is scene-wide, is flipped by other pipelines and ends
// up in saved materials. So it stays as it is, and materials get another answer while they pick a shader for one of our
// render passes. Most ask their image-processing configuration; the materials library reads the scene's switch.
import type { IImageProcessingConfigurationDefines } from "@babylonjs/core/Materials/imageProcessingConfiguration.defines.js";
import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { patchMethod } from "./patch.js";

export type Defines = IImageProcessingConfigurationDefines;

export interface Answerer {
  /** What the scene's switch should read as in the present render pass, or null if that pass is not ours. */
  linearNow(): boolean | null;
  /** Edits the steps that a configuration has for a material in one of our render passes. */
  answer(steps: Defines, material: Material | null): void;
}

export function configurationOf(material: Material): ImageProcessingConfiguration | undefined {
  return (material as { imageProcessingConfiguration?: ImageProcessingConfiguration }).imageProcessingConfiguration;
}

/** Puts an `Answerer` between a scene's materials and their configurations. */
export class MaterialAnswers {
  /** Weak, so that a disposed material is let go. */
  private readonly patched = new WeakMap<Material, () => void>();
  private readonly undos: (() => void)[];
  /** Null while a particle system asks. */
  private asking: Material | null = null;
  private disposed = false;

  constructor(
    private readonly scene: Scene,
    private readonly answerer: Answerer,
  ) {
    // The scene's own event comes a task later, and not at all for an asset container's materials.
    const undoAdding = patchMethod(scene, "addMaterial", (add) => (material) => {
      add(material);
      this.cover(material);
    });
    this.undos = [undoAdding, this.patchConfiguration(scene.imageProcessingConfiguration)];
    for (const material of scene.materials) this.cover(material);
  }

  cover(material: Material): void {
    if (this.patched.has(material)) return;
    const asksConfiguration = "imageProcessingConfiguration" in material;
    const undo = patchMethod(material, "isReadyForSubMesh", (isReady) => (mesh, subMesh, instanced) => {
      // A material that was out of the scene at the end finds out here.
      if (this.disposed) undo();
      const isSettled = asksConfiguration && subMesh.materialDefines?.isDirty === false;
      const linear = this.disposed || isSettled ? null : this.answerer.linearNow();
      if (linear === null) return isReady(mesh, subMesh, instanced);

      const giveBack = asksConfiguration ? this.borrowOwnConfiguration(material) : this.borrowSwitch(linear);
      this.asking = material;
      try {
        return isReady(mesh, subMesh, instanced);
      } finally {
        this.asking = null;
        giveBack?.();
      }
    });
    this.patched.set(material, undo);
  }

  dispose(): void {
    this.disposed = true;
    for (const undo of this.undos) undo();
    for (const material of this.scene.materials) this.patched.get(material)?.();
  }

  private borrowOwnConfiguration(material: Material): (() => void) | null {
    const own = configurationOf(material);
    return own && own !== this.scene.imageProcessingConfiguration ? this.patchConfiguration(own) : null;
  }

  private borrowSwitch(linear: boolean): (() => void) | null {
    // The setter would dirty every material.
    const configuration = this.scene.imageProcessingConfiguration;
    if (configuration._applyByPostProcess === linear) return null;
    configuration._applyByPostProcess = linear;
    return () => (configuration._applyByPostProcess = !linear);
  }

  private patchConfiguration(configuration: ImageProcessingConfiguration): () => void {
    return patchMethod(configuration, "prepareDefines", (prepare) => (defines, forPostProcess) => {
      if (forPostProcess || this.answerer.linearNow() === null) return prepare(defines, forPostProcess);
      // Naming the side that the configuration has chosen yields its steps, whichever side that is.
      prepare(defines, configuration.applyByPostProcess);
      this.answerer.answer(defines, this.asking);
    });
  }
}
