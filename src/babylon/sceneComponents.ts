// The only hook that `SceneSerializer` and `AssetContainer` offer.
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneSerializableComponent } from "@babylonjs/core/sceneComponent.js";

/** Returns the function that takes the component out again. */
export function addSerializableComponent(scene: Scene, component: ISceneSerializableComponent): () => void {
  scene._serializableComponents.push(component);
  return () => {
    // A new array, since Babylon may be going through the present one.
    scene._serializableComponents = scene._serializableComponents.filter((other) => other !== component);
  };
}
