// No public member gives the order of a camera's passes. Detaching one leaves a hole in the list for good, and both
// attaching and detaching make the prepass set itself up again. So the list is edited directly.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { memberFeature } from "./feature.js";
import { patchMethod } from "./patch.js";
import { unwrap } from "./unwrap.js";

export const canRunPasses = memberFeature("cameras draw without bloom and effects.", "_postProcesses");

/** Returns a camera's passes in order. A detached pass leaves a null. */
export function passesOf(camera: Camera): (PostProcess | null)[] {
  return canRunPasses(camera) ? camera._postProcesses : [];
}

/** Copies an edited list to the rig cameras, and makes its first pass check again whether it needs a depth buffer. */
export function propagatePassOrder(camera: Camera): void {
  const prePass = camera.getScene().prePassRenderer;
  const restorePrePass = prePass && patchMethod(prePass, "markAsDirty", () => () => {});
  // Babylon does both whenever a pass is detached, even one that the camera never had.
  camera.detachPostProcess({} as PostProcess);
  restorePrePass?.();
}

/** Takes passes off the camera that their constructors attached them to, without leaving holes in its list. */
export function detachFromCamera(camera: Camera, passes: readonly PostProcess[]): void {
  const list = passesOf(camera);
  list.splice(0, list.length, ...list.filter((pass) => !pass || !passes.includes(unwrap(pass))));
  propagatePassOrder(camera);
}

/**
 * A screenshot waits for the camera's passes, and not for the scene. This has it wait for passes that are yet to come.
 * Returns a function that undoes the patch.
 */
export function delayReadiness(camera: Camera, isWaiting: () => boolean): () => void {
  return patchMethod(
    camera,
    "isReady",
    (isReady) =>
      (...args) =>
        !(args[0] && isWaiting()) && isReady(...args),
  );
}

/**
 * Whether a scene that runs no post-processes draws through another scene's camera, as a utility layer does. The
 * camera's own `getScene` cannot tell, since the layer poses as its scene while it draws.
 */
export function isBorrowedWithoutPasses(camera: Camera, scene: Scene): boolean {
  return !scene.postProcessesEnabled && !scene.getCameraByUniqueId(camera.uniqueId);
}
