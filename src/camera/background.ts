import type { Camera } from "@babylonjs/core/Cameras/camera.js";

/**
 * Whether a camera is meant to draw on top of a picture that is there already: a HUD or weapon camera, or a scene that
 * does not clear. An inset (picture-in-picture) is not: it gets a background of its own.
 */
export function drawsOverEarlierPicture(camera: Camera): boolean {
  const { autoClear, activeCameras } = camera.getScene();
  if (camera.outputRenderTarget || camera.isRigCamera) return false;
  if (!autoClear) return true;
  const own = camera.viewport;
  for (let index = (activeCameras?.indexOf(camera) ?? 0) - 1; index >= 0; index--) {
    const { viewport, outputRenderTarget } = activeCameras![index];
    const across = own.x <= viewport.x && own.x + own.width >= viewport.x + viewport.width;
    const upright = own.y <= viewport.y && own.y + own.height >= viewport.y + viewport.height;
    if (across && upright && !outputRenderTarget) return true;
  }
  return false;
}
