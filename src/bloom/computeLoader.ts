import { messageOf, warn } from "../log.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import type { ComputeLevels } from "./computeLevels.js";

let state: typeof ComputeLevels | "loading" | "failed" | undefined;

export function hasComputeForm(settings: BloomSettings): boolean {
  const { filter, resolution, anamorphic, antiFlicker, packedTargets } = settings;
  return filter === "dual" && resolution === "half" && anamorphic === 0 && !antiFlicker && !packedTargets;
}

/** Loads the compute path on first use. A static import would put it, and the WebGPU engine, into every bundle. */
export function loadComputeLevels(): NonNullable<typeof state> {
  if (state) return state;
  const extension = import("@babylonjs/core/Engines/WebGPU/Extensions/engine.computeShader.js");
  Promise.all([import("./computeLevels.js"), extension]).then(
    ([loaded]) => (state = loaded.ComputeLevels),
    (error: unknown) => {
      state = "failed";
      warn(`The compute shaders did not load, so the raster pyramid runs. ${messageOf(error)}`);
    },
  );
  return (state = "loading");
}
