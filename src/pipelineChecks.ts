import { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";
import { Scene } from "@babylonjs/core/scene.js";
import { ManagedPipeline } from "./babylon/managedPipeline.js";
import { unwrap, unwrapScene } from "./babylon/unwrap.js";
import { warn } from "./log.js";
import { fromOtherBabylon, wrongValue } from "./settings/errors.js";

/** Returns the scene without a store's proxy. */
export function checkScene(scene: unknown): Scene {
  if (scene instanceof Scene && !scene.isDisposed) return unwrapScene(scene);

  const isCopy = !(scene instanceof Scene) && (scene as Scene | null)?.getClassName?.() === "Scene";
  if (isCopy) throw fromOtherBabylon("The pipeline's scene");
  throw wrongValue("The pipeline's scene", scene, "a scene that is not disposed");
}

export function checkCamera(camera: unknown, scene: Scene): void {
  if (!(camera instanceof Camera)) {
    const isCopy = !!(camera as Camera | null)?.getClassName?.().endsWith("Camera");
    throw isCopy
      ? fromOtherBabylon("A camera of the pipeline")
      : wrongValue("A camera of the pipeline", camera, "a Camera");
  }
  if (camera.isDisposed()) throw new Error(`The camera "${camera.name}" is disposed.`);
  if (unwrap(camera.getScene()) !== unwrap(scene))
    throw new Error(`The camera "${camera.name}" belongs to another scene.`);
}

/** Babylon's manager would drop the earlier pipeline of the same name without a word. */
export function freeName(name: string, scene: Scene): string {
  const taken = scene.postProcessRenderPipelineManager.supportedPipelines.map((pipeline) => pipeline.name);
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${name} ${count}`;
  if (free !== name) warn(`The scene has a pipeline named "${name}" already, so this one is named "${free}".`);
  return free;
}

/** Two copies cannot agree on what the materials of one camera draw. */
export function warnOfOtherCopy(pipeline: PostProcessRenderPipeline, scene: Scene): void {
  const isCopy = (other: PostProcessRenderPipeline) =>
    "followActiveCamera" in other && !(other instanceof ManagedPipeline);
  if (!scene.postProcessRenderPipelineManager.supportedPipelines.some(isCopy)) return;
  warn(`"${pipeline.name}" shares its scene with a pipeline from a second copy of babylon-bloom. Load only one copy.`);
}
