import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { ImageProcessingConfiguration } from "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Observer } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "../babylon/unwrap.js";
import { hasStepsBeyondCurve } from "./toneCurve.js";

const MATERIAL_CREATED = 1;

/**
 * Reports each draw of a material whose image processing differs from the scene's. It watches all materials, since
 * Babylon does not announce that one has been given a configuration.
 */
export class OwnImageProcessing {
  /** Weak, so that a disposed material is let go. */
  private readonly observers = new WeakMap<Material, Observer<AbstractMesh>>();
  private readonly creations: Observer<Material>;
  private readonly additions: Observer<Material>;
  private disposed = false;

  constructor(
    private readonly scene: Scene,
    private readonly onDraw: (program: Effect) => void,
  ) {
    // The scene's own event comes a task late, so it only serves materials that are older than this.
    this.creations = Material.OnEventObservable.add((material) => this.watch(material), MATERIAL_CREATED);
    this.additions = scene.onNewMaterialAddedObservable.add((material) => this.watch(material));
    for (const material of scene.materials) this.watch(material);
  }

  private watch(wrapped: Material): void {
    const material = unwrap(wrapped);
    if (this.observers.has(material) || unwrap(material.getScene()) !== this.scene) return;
    const observer = material.onBindObservable.add(() => this.check(material));
    this.observers.set(material, observer);
  }

  dispose(): void {
    this.disposed = true;
    this.creations.remove();
    this.additions.remove();
    for (const material of this.scene.materials) this.observers.get(unwrap(material))?.remove();
  }

  private check(material: Material): void {
    // A material that was out of the scene at the end finds out here.
    if (this.disposed) return this.observers.get(material)?.remove(true);

    const own = configurationOf(material);
    if (!own || actAlike(own, this.scene.imageProcessingConfiguration)) return;
    const program = material.getEffect();
    if (program) this.onDraw(program);
  }
}

function configurationOf(material: Material): ImageProcessingConfiguration | undefined {
  return (material as { imageProcessingConfiguration?: ImageProcessingConfiguration }).imageProcessingConfiguration;
}

/** A loaded material has a copy of the scene's configuration. Steps with many settings count as different. */
function actAlike(one: ImageProcessingConfiguration, other: ImageProcessingConfiguration): boolean {
  if (one === other || unwrap(one) === unwrap(other)) return true;
  if (hasStepsBeyondCurve(one) || hasStepsBeyondCurve(other) || one.isEnabled !== other.isEnabled) return false;
  const sameCurve =
    one.toneMappingEnabled === other.toneMappingEnabled && one.toneMappingType === other.toneMappingType;
  return sameCurve && one.exposure === other.exposure && one.contrast === other.contrast;
}
