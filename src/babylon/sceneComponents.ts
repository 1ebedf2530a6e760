// Scene components: the only hook that `SceneSerializer` and `AssetContainer` offer, and how the prepass joins a frame.
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneSerializableComponent } from "@babylonjs/core/sceneComponent.js";

/** Babylon does this at the very start of a frame, which is too early for a component that our plan brings in. */
export function registerNewComponents(scene: Scene): void {
  (scene as unknown as { _registerTransientComponents(): void })._registerTransientComponents();
}

/** Returns the function that takes the component out again. */
export function addSerializableComponent(scene: Scene, component: ISceneSerializableComponent): () => void {
  scene._serializableComponents.push(component);
  return () => {
    // A new array, since Babylon may be going through the present one.
    scene._serializableComponents = scene._serializableComponents.filter(
      (other) => other.serialize !== component.serialize,
    );
  };
}
