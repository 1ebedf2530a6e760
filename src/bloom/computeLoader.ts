import { OnDemand } from "../onDemand.js";
import type { BloomSettings } from "../settings/bloomSettings.js";

export function hasComputeForm(settings: BloomSettings): boolean {
  const { filter, resolution, anamorphic, antiFlicker, packedTargets } = settings;
  return filter === "dual" && resolution === "half" && anamorphic === 0 && !antiFlicker && !packedTargets;
}

/** A static import would put the compute path, and the WebGPU engine, into every bundle. */
export const lazyCompute = new OnDemand(async () => {
  const extension = import("@babylonjs/core/Engines/WebGPU/Extensions/engine.computeShader.js");
  const [loaded] = await Promise.all([import("./computeLevels.js"), extension]);
  return loaded.ComputeLevels;
}, "The compute shaders did not load, so the raster pyramid runs.");
