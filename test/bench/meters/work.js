// Counts what a frame asks of the device, by watching the graphics API. It works on any contender, and spoils its picture.
import { using } from "../contenders/contender.js";
import { withPatches } from "./patches.js";
import { watchWebGL } from "./webglWork.js";
import { watchWebGPU } from "./webgpuWork.js";

/**
 * Passes, taps, bytes moved and colour memory of one frame. Bytes count each target written and each texture read once
 * per pass.
 */
export function measureWork(create, setup) {
  return withPatches((patches) => {
    const frame = { passes: 0, taps: 0, bytes: 0 };
    const heldBuffers = (setup.backend === "webgpu" ? watchWebGPU : watchWebGL)(patches, frame);

    return using(create, setup, async (contender) => {
      for (let round = 0; round < 3; round++) {
        Object.assign(frame, { passes: 0, taps: 0, bytes: 0 });
        contender.draw();
        await contender.drain();
      }

      const taps = frame.taps / (setup.width * setup.height) || undefined;
      return { ...frame, taps, ...sumMemory(heldBuffers()) };
    });
  });
}

/** Buffers are { bytes, samples, isFloat }. Every scene is drawn in floats, so 8-bit samples are the canvas's. */
function sumMemory(buffers) {
  const sum = (counts) => buffers.filter(counts).reduce((total, { bytes }) => total + bytes, 0);
  return {
    targetBytes: sum(({ samples, isFloat }) => samples === 1 || isFloat),
    multisampledBytes: sum(({ samples, isFloat }) => samples > 1 && isFloat),
    canvasBytes: sum(({ samples, isFloat }) => samples > 1 && !isFloat),
  };
}
