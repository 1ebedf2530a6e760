import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";

/**
 * Routes the manager's attach and detach calls to `addCamera` and `removeCamera`. The base class tells cameras apart by
 * name, which need not be unique.
 */
export abstract class ManagedPipeline extends PostProcessRenderPipeline {
  abstract addCamera(camera: Camera): void;
  abstract removeCamera(camera: Camera): void;

  /**
   * The base class looks each camera's name up in an array, and so throws for a camera named "map" or "flat".
   * @internal
   */
  override _update(): void {}

  /** @internal */
  override _attachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? []].flat()) this.addCamera(camera);
  }

  /** @internal */
  override _detachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? this.cameras].flat()) this.removeCamera(camera);
  }
}
