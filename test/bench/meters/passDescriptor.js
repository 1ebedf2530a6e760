// Reads what a WebGPU render pass loads, stores and resolves from its descriptor.

const DEPTH_BYTES = 4;
const PACKED_BYTES = { rg11b10ufloat: 4, rgb10a2unorm: 4 };

function bytesPerSample(format) {
  if (/^(depth|stencil)/.test(format)) return DEPTH_BYTES;
  if (format in PACKED_BYTES) return PACKED_BYTES[format];

  const [, channels, bits] = /^(r|rg|rgba|bgra)(8|16|32)[a-z]/.exec(format) ?? [];
  if (!channels) throw new Error(`The size of ${format} is not known.`);
  return (channels.length * bits) / 8;
}

/** { size, loaded, stored, resolved } in bytes. `imageOf(view)` gives { format, width, height, sampleCount }. */
export function trafficOfPass({ colorAttachments, depthStencilAttachment: depth }, imageOf) {
  const bytesOf = (view) => {
    const { format, width, height, sampleCount } = imageOf(view);
    return width * height * sampleCount * bytesPerSample(format);
  };

  const colors = [...colorAttachments].filter(Boolean);
  const { width, height } = imageOf((colors[0] ?? depth).view);
  const traffic = { size: `${width}×${height}`, loaded: 0, stored: 0, resolved: 0 };

  for (const { view, loadOp, storeOp, resolveTarget } of colors) {
    if (loadOp === "load") traffic.loaded += bytesOf(view);
    if (storeOp === "store") traffic.stored += bytesOf(view);
    if (resolveTarget) traffic.resolved += bytesOf(resolveTarget);
  }

  // Depth and stencil share their bytes, so either one moves them all.
  if (depth) {
    const isReadOnly = depth.depthReadOnly || depth.stencilReadOnly;
    if (isReadOnly || [depth.depthLoadOp, depth.stencilLoadOp].includes("load")) traffic.loaded += bytesOf(depth.view);
    if ([depth.depthStoreOp, depth.stencilStoreOp].includes("store")) traffic.stored += bytesOf(depth.view);
  }
  return traffic;
}
