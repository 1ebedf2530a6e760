// Counts the bytes of attachments that a tile-based GPU moves in a frame, by watching the graphics API.
import { using } from "../contenders/contender.js";
import { withPatches } from "./patches.js";
import { watchWebGLTraffic } from "./webglTraffic.js";
import { watchWebGPUTraffic } from "./webgpuTraffic.js";

/** The first frames make their targets, and may draw less than the later ones. */
const FRAMES = 3;

/** Each render pass of a frame, as { shader, size, loaded, stored, resolved }. `shader` names its last draw. */
export function measureTraffic(create, setup) {
  return withPatches((patches) => {
    let shaderName;
    const watchTraffic = setup.backend === "webgpu" ? watchWebGPUTraffic : watchWebGLTraffic;
    const endFrame = watchTraffic(patches, () => shaderName?.() ?? "");

    return using(create, setup, async (contender) => {
      shaderName = contender.shaderName;
      let passes;
      for (let frame = 0; frame < FRAMES; frame++) {
        contender.draw();
        passes = endFrame();
        await contender.drain();
      }
      return passes;
    });
  });
}
