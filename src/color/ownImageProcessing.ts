import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { hasStepsBeyondCurve } from "./toneCurve.js";

/** Reports each draw of a material whose image processing differs from the scene's. */
export class OwnImageProcessing {
  /** Weak, so that a disposed material is let go. */
  private readonly unsubscribes = new WeakMap<Material, () => void>();

  constructor(
    private readonly scene: Scene,
    private readonly onDraw: (program: Effect) => void,
  ) {}

  /** Babylon does not announce that a material has been given a configuration. */
  watchNewMaterials(): void {
    const { materials, imageProcessingConfiguration } = this.scene;
    for (let index = 0; index < materials.length; index++) {
      const material = materials[index];
      const own = configurationOf(material);
      if (!own || own === imageProcessingConfiguration || this.unsubscribes.has(material)) continue;

      const observer = material.onBindObservable.add(() => this.check(material));
      this.unsubscribes.set(material, () => material.onBindObservable.remove(observer));
    }
  }

  dispose(): void {
    for (const material of this.scene.materials) this.unsubscribes.get(material)?.();
  }

  private check(material: Material): void {
    const program = material.getEffect();
    if (program && !actAlike(configurationOf(material)!, this.scene.imageProcessingConfiguration)) this.onDraw(program);
  }
}

function configurationOf(material: Material): ImageProcessingConfiguration | undefined {
  return (material as { imageProcessingConfiguration?: ImageProcessingConfiguration }).imageProcessingConfiguration;
}

/** A loaded material has a copy of the scene's configuration. Steps with many settings count as different. */
function actAlike(one: ImageProcessingConfiguration, other: ImageProcessingConfiguration): boolean {
  if (one === other) return true;
  if (hasStepsBeyondCurve(one) || hasStepsBeyondCurve(other) || one.isEnabled !== other.isEnabled) return false;
  const sameCurve =
    one.toneMappingEnabled === other.toneMappingEnabled && one.toneMappingType === other.toneMappingType;
  return sameCurve && one.exposure === other.exposure && one.contrast === other.contrast;
}
