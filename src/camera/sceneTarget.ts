import { BYTE, PACKED_FLOAT } from "../gpu/device.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import type { Placement } from "./placement.js";

/** Whether the scene is stored as R11G11B10, which has no alpha. */
export function packsScene({ device, look }: View, needsAlpha: boolean): boolean {
  if (!look.bloom.packedScene || needsAlpha || !device.packs) return false;
  return device.sampleLimit(PACKED_FLOAT) >= Math.min(look.bloom.samples, device.sampleLimit(device.lightType));
}

/**
 * Asks for the target that holds the scene. It has depth and samples unless the scene is drawn into an earlier pass.
 */
export function sizeSceneTarget(target: Target, view: View, placement: Placement, packs: boolean): Target {
  const { width, height, sceneSpace, device } = view;
  const endsAtWhite = sceneSpace === "gamma" && !placement.receivesHeadroom;
  const type = endsAtWhite ? BYTE : packs ? PACKED_FLOAT : device.lightType;
  return target.sized(width, height, type, placement.earlierPass ? 0 : samplesFor(type, view, placement));
}

function samplesFor(type: number, { engine, look, device, owner }: View, { toneMapper }: Placement): number {
  // Moving in front of another pipeline's first pass takes the scene from it, and should not take its MSAA.
  const asked = Math.round(Math.max(look.bloom.samples, toneMapper?.samples ?? 1));
  // WebGPU has 1 or 4 and nothing else.
  const wanted = Math.min(engine.isWebGPU && asked > 1 ? 4 : asked, device.sampleLimit(BYTE));
  const limit = device.sampleLimit(type);
  if (wanted <= limit) return wanted;

  owner.warnOnce(
    "samples",
    `has ${limit} of ${wanted} MSAA samples: this device multisamples float targets no further.`,
  );
  return limit;
}
