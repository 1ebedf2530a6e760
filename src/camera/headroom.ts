import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { isFloatCanvas } from "../babylon/canvas.js";
import { BYTE } from "../gpu/device.js";
import type { View } from "../gpu/view.js";

/** The most that a half float holds. */
const LARGEST_HEADROOM = 65000;

/** The `headroom` setting, or 1 where the camera's output ends at white. */
export function headroomOf(camera: Camera, { look, engine, owner }: View): number {
  if (look.bloom.headroom <= 1) return 1;
  const target = (camera.rigCameras[0] ?? camera).outputRenderTarget;
  if (target ? target.textureType !== BYTE : isFloatCanvas(engine))
    return Math.min(look.bloom.headroom, LARGEST_HEADROOM);
  owner.warnOnce("headroom", 'takes its headroom as 1: that needs a float canvas, with swapChainFormat "rgba16float".');
  return 1;
}
