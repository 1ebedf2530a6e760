// Scene components are the only hook into `SceneSerializer` and `AssetContainer`, and also how the prepass joins a
// frame.
import type { Scene } from "@babylonjs/core/scene.js";
import type { ISceneSerializableComponent } from "@babylonjs/core/sceneComponent.js";
import { memberFeature } from "./feature.js";

const canRegisterEarly = /*#__PURE__*/ memberFeature(
  "a PostProcessEffect that needs the prepass or a depth map starts a frame late.",
  "_registerTransientComponents",
);

const canSaveWithScene = memberFeature("SceneSerializer does not save pipelines.", "_serializableComponents");

/** Babylon registers new components at the start of a frame, so it would miss one that is added while we plan. */
export function registerNewComponents(scene: Scene): void {
  const internals = scene as unknown as { _registerTransientComponents(): void };
  if (canRegisterEarly(scene)) internals._registerTransientComponents();
}

type SavingHooks = Pick<ISceneSerializableComponent, "name" | "serialize"> & Partial<ISceneSerializableComponent>;

/** Adds a component whose other hooks do nothing. Returns a function that removes it again. */
export function addSerializableComponent(scene: Scene, hooks: SavingHooks): () => void {
  const nothing = () => {};
  if (!canSaveWithScene(scene)) return nothing;

  scene._serializableComponents.push({
    scene,
    register: nothing,
    rebuild: nothing,
    dispose: nothing,
    addFromContainer: nothing,
    removeFromContainer: nothing,
    ...hooks,
  });
  return () => {
    // The array is replaced and not edited, since Babylon may be iterating over it.
    scene._serializableComponents = scene._serializableComponents.filter(
      (other) => other.serialize !== hooks.serialize,
    );
  };
}
