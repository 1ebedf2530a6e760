import { trafficOfPass } from "./passDescriptor.js";
import { watchDraws } from "./webgpuWork.js";

function mipLevelOf({ format, width, height, sampleCount }, level = 0) {
  return { format, width: Math.max(1, width >> level), height: Math.max(1, height >> level), sampleCount };
}

/** Returns a function that ends a frame and lists its passes. */
export function watchWebGPUTraffic({ watch }, shaderName) {
  const images = new WeakMap();
  watch(GPUTexture.prototype, "createView", (texture, [options], view) => {
    images.set(view, mipLevelOf(texture, options?.baseMipLevel));
  });
  // A descriptor may name a texture in place of a view.
  const imageOf = (view) => images.get(view) ?? view;

  const passes = new Map();
  watch(GPUCommandEncoder.prototype, "beginRenderPass", (_, [descriptor], encoder) => {
    passes.set(encoder, trafficOfPass(descriptor, imageOf));
  });
  const name = (encoder) => {
    if (passes.has(encoder)) passes.get(encoder).shader = shaderName();
  };
  watchDraws(watch, name);

  return () => {
    const finished = [...passes.values()];
    passes.clear();
    return finished;
  };
}
