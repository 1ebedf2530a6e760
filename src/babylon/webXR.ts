// What a headset's camera draws into, and for what kind of session, shows only in its private members.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";

interface HeadsetCamera {
  _xrSessionManager?: { sessionMode?: string };
}

/** Whether both eyes draw at once, into the layers of a texture array. Passes know only plain textures. */
export function drawsMultiview(camera: Camera): boolean {
  const head = camera.rigParent ?? camera;
  return !!(head._renderingMultiview || head._useMultiviewToSingleView);
}

/** Whether an eye draws into one layer of a texture array, as on WebGPU. Babylon sends the last pass to the first layer. */
export function drawsIntoLayer(camera: Camera): boolean {
  const target = (camera.rigCameras[0] ?? camera).outputRenderTarget;
  return !!target && "layerIndex" in target;
}

/** Whether the real world lies behind the camera's picture. */
export function isAugmentedReality(camera: Camera): boolean {
  return ((camera.rigParent ?? camera) as HeadsetCamera)._xrSessionManager?.sessionMode === "immersive-ar";
}
