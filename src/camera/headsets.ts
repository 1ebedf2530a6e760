import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { drawsIntoLayer, drawsMultiview } from "../babylon/webXR.js";

const MULTIVIEW =
  "draws nothing in a multiview session. For bloom, enable WebXR's Layers feature with preferMultiviewOnInit: false, or leave it out.";
const LAYERED = "draws nothing in a WebXR session on WebGPU. For bloom in a headset, use the WebGL2 engine.";

/** Why the camera's passes cannot run in this frame, with the remedy, or null if they can. */
export function whyNoPasses(camera: Camera): string | null {
  if (drawsMultiview(camera)) return MULTIVIEW;
  return drawsIntoLayer(camera) ? LAYERED : null;
}
