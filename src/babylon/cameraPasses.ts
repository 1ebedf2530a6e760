// Nothing public reads the order of a camera's passes, detaching leaves a hole for ever, and both attaching and
// detaching make the prepass start over.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "./unwrap.js";

interface PipelineInside {
  _renderEffects?: Record<string, { _indicesForCamera: Record<string, number[]>; _cameras: Record<string, Camera> }>;
  _taaThinPostProcess?: { _reset(): void };
}

/** A camera's passes in order, with holes. */
export function passesOf(camera: Camera): (PostProcess | null)[] {
  return camera._postProcesses;
}

/** Hands an edited list to the rig cameras, and has its first pass look again at whether it needs a depth buffer. */
export function announcePassOrder(camera: Camera): void {
  (camera as unknown as { _cascadePostProcessesToRigCams(): void })._cascadePostProcessesToRigCams();
}

/** Undoes the attaching that a pass's constructor does, and leaves no holes. */
export function takeOffCamera(camera: Camera, passes: readonly PostProcess[]): void {
  const list = passesOf(camera);
  list.splice(0, list.length, ...list.filter((pass) => !pass || !passes.includes(unwrap(pass))));
  announcePassOrder(camera);
}

/** A pipeline's effects remember their places on a camera, and `enableEffectInPipeline` needs those to be empty. */
export function moveRememberedPlaces(camera: Camera, newPlaceOf: ReadonlyMap<number, number>): void {
  for (const pipeline of pipelinesOf(camera.getScene())) {
    for (const effect of Object.values(pipeline._renderEffects ?? {})) {
      if (unwrap(effect._cameras[camera.name]) !== camera) continue;
      const places = effect._indicesForCamera[camera.name] ?? [];
      places.forEach((place, index) => (places[index] = newPlaceOf.get(place) ?? place));
    }
  }
}

/** Temporal antialiasing would go on mixing in pictures of another colour space. */
export function dropTemporalHistory(scene: Scene): void {
  for (const pipeline of pipelinesOf(scene)) pipeline._taaThinPostProcess?._reset();
}

function pipelinesOf(scene: Scene): PipelineInside[] {
  return scene.postProcessRenderPipelineManager.supportedPipelines as unknown as PipelineInside[];
}
