// Babylon does not say in public what a headset's camera draws into, nor what kind of session it belongs to.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { passesOf } from "./cameraPasses.js";
import { memberFeature } from "./feature.js";

interface HeadsetCamera {
  _xrSessionManager: { sessionMode?: string };
}

const RIG_MODE_VR = 20;

const canFindSession = memberFeature("the clear colour may hide the room in AR.", "_xrSessionManager");

/** Whether both eyes draw at once, into the layers of a texture array. Our passes can only use plain textures. */
export function drawsMultiview(camera: Camera): boolean {
  const head = camera.rigParent ?? camera;
  // Only multiview gives the head a target. It stays after the session, but is disposed.
  if (isHeadset(head)) return !!head.outputRenderTarget?.getInternalTexture();
  const isVrRig = head.cameraRigMode === RIG_MODE_VR;
  return isVrRig && passesOf(head).some((pass) => pass?.getClassName() === "VRMultiviewToSingleviewPostProcess");
}

/**
 * Whether an eye draws into one layer of a texture array, as on WebGPU. Babylon would draw our last pass to layer 0.
 */
export function drawsIntoLayer(camera: Camera): boolean {
  const target = (camera.rigCameras[0] ?? camera).outputRenderTarget;
  return !!target && "layerIndex" in target;
}

/** Whether the real world lies behind the camera's picture. */
export function isAugmentedReality(camera: Camera): boolean {
  const head = camera.rigParent ?? camera;
  if (!isHeadset(head) || !canFindSession(head)) return false;
  return (head as unknown as HeadsetCamera)._xrSessionManager.sessionMode === "immersive-ar";
}

function isHeadset(camera: Camera): boolean {
  return camera.getClassName() === "WebXRCamera";
}
