import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isBorrowedWithoutPasses } from "../babylon/cameraPasses.js";
import { unwrap } from "../babylon/unwrap.js";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { warn } from "../log.js";

/** Gives the pipeline each camera when it first draws. Returns the function that ends this. */
export function serveDrawingCameras(pipeline: BloomRenderingPipeline): () => void {
  const { scene } = pipeline;
  // A camera that the app has removed from the pipeline stays off it.
  const served = new Set<number>();
  const serve = (eye: Camera | null) => {
    const camera = eye?.rigParent ?? eye;
    if (!camera || served.has(camera.uniqueId) || camera.isDisposed()) return;
    served.add(camera.uniqueId);
    if (isOwn(camera, scene)) return pipeline.addCamera(camera);
    // In a scene without cameras, a new pipeline has taken the active one.
    pipeline.removeCamera(camera);
    warn(`"${pipeline.name}" gives no glow through the camera "${camera.name}", which is not in its scene.`);
  };
  const serveActive = () =>
    scene.activeCameras?.length ? scene.activeCameras.forEach(serve) : serve(scene.activeCamera);

  serveActive();
  // This comes after the app's `onBeforeRender`, and goes first so that the pipeline plans for the camera at once.
  const observer = scene.onBeforeRenderTargetsRenderObservable.add(serveActive, undefined, true);
  return () => scene.onBeforeRenderTargetsRenderObservable.remove(observer);
}

function isOwn(camera: Camera, scene: Scene): boolean {
  return unwrap(camera.getScene()) === unwrap(scene) && !isBorrowedWithoutPasses(camera, scene);
}
