import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Layer } from "@babylonjs/core/Layers/layer.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { passesOf } from "../babylon/cameraPasses.js";
import { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { Pass } from "../gpu/pass.js";
import type { Subscriptions } from "../subscriptions.js";

/**
 * A `GlowLayer` lies under a full-screen GUI. To keep that, foreground layers draw after the camera's passes, unless
 * they would then escape a pass that is not a glow layer's.
 */
export function keepForegroundOnTop(scene: Scene, subscriptions: Subscriptions): void {
  const moved: Layer[] = [];
  const restore = () => {
    while (moved.length > 0) moved.pop()!.applyPostProcess = true;
  };

  subscriptions.on(scene.onBeforeDrawPhaseObservable, () => {
    if (!scene.layers?.length || !hasOnlyGlowPasses(scene.activeCamera!)) return;
    for (const layer of scene.layers) {
      if (layer.isBackground || !layer.applyPostProcess) continue;
      layer.applyPostProcess = false;
      moved.push(layer);
    }
  });
  subscriptions.on(scene.onAfterCameraRenderObservable, restore);
}

function hasOnlyGlowPasses(eye: Camera): boolean {
  const { uniqueId } = eye.rigParent ?? eye;
  const hasBloom = eye.getScene().postProcessRenderPipelineManager.supportedPipelines.some((pipeline) => {
    const isBloom = pipeline instanceof BloomRenderingPipeline && !pipeline.selection.layer;
    return isBloom && pipeline.cameras.some((camera) => camera.uniqueId === uniqueId);
  });
  return !hasBloom && passesOf(eye).every((pass) => !pass || pass instanceof Pass);
}
