import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";
import { memberFeature } from "./feature.js";

const canBeManaged = memberFeature(
  "the pipeline manager cannot attach or detach cameras. Use addCamera and removeCamera.",
  "_attachCameras",
  "_detachCameras",
);

/**
 * Routes the manager's attach and detach calls to `addCamera` and `removeCamera`. The base class tells cameras apart by
 * name, which need not be unique.
 */
export abstract class ManagedPipeline extends PostProcessRenderPipeline {
  private readonly attachedCameras: Camera[] = [];

  constructor(engine: AbstractEngine, name: string) {
    super(engine, name);
    canBeManaged(PostProcessRenderPipeline.prototype);
  }

  // The base class's list stays empty. It looks each name up in an array, and so throws for a camera named "map".
  override get cameras(): Camera[] {
    return this.attachedCameras;
  }

  abstract addCamera(camera: Camera): void;
  abstract removeCamera(camera: Camera): void;

  /** @internal */
  override _attachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? []].flat()) this.addCamera(camera);
  }

  /** @internal */
  override _detachCameras(cameras: Camera | Camera[] | null): void {
    for (const camera of [cameras ?? this.cameras].flat()) this.removeCamera(camera);
  }
}
