import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { isFloatCanvas } from "../babylon/canvas.js";
import { BYTE, LARGEST_LIGHT } from "../gpu/device.js";
import type { View } from "../gpu/view.js";

/** The `headroom` setting, or 1 where the camera's output ends at white. */
export function headroomOf(camera: Camera, { look, engine, owner }: View): number {
  if (look.bloom.headroom <= 1) return 1;
  const target = (camera.rigCameras[0] ?? camera).outputRenderTarget;
  const hasFloatCanvas = isFloatCanvas(engine);
  if (target ? target.textureType !== BYTE : hasFloatCanvas) return Math.min(look.bloom.headroom, LARGEST_LIGHT);
  // A screenshot's target has 8 bits, which is no mistake of the app's.
  if (hasFloatCanvas) return 1;
  owner.warnOnce("headroom", 'takes its headroom as 1: that needs a float canvas, with swapChainFormat "rgba16float".');
  return 1;
}
