// Babylon stores every attachment of a render pass on WebGPU, and never invalidates one on WebGL.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { contextOf } from "./canvas.js";
import { feature, missingMember } from "./feature.js";
import { patchMethod } from "./patch.js";

interface PassDescriptor {
  colorAttachments: { resolveTarget?: unknown; storeOp: string }[];
  depthStencilAttachment?: { depthStoreOp?: string; stencilStoreOp?: string };
}

interface Encoding {
  _renderEncoder: { beginRenderPass(descriptor: PassDescriptor): unknown };
}

export const canDiscard = feature("transientTargets does nothing.", (engine: AbstractEngine) =>
  engine.isWebGPU ? missingMember(engine, "_renderEncoder") : undefined,
);

/**
 * Watches WebGPU's next render pass. With `discards`, that pass stores neither its depth nor its samples. Returns a
 * function that stops watching, and says whether that pass was the only one since.
 */
export function watchNextPass(engine: AbstractEngine, discards: boolean): () => boolean {
  const encoder = (engine as unknown as Encoding)._renderEncoder;
  let passes = 0;
  const undo = patchMethod(encoder, "beginRenderPass", (begin) => (descriptor) => {
    if (passes++ === 0 && discards) discardStores(descriptor);
    return begin(descriptor);
  });
  return () => {
    undo();
    return passes === 1 && encoder === (engine as unknown as Encoding)._renderEncoder;
  };
}

/**
 * On WebGL2, resolves and unbinds the bound target, and tells the driver that its depth and samples need not be stored.
 */
export function invalidateBoundTarget(engine: AbstractEngine, target: RenderTargetWrapper): void {
  const gl = contextOf(engine) as WebGL2RenderingContext | undefined;
  if (!gl?.invalidateFramebuffer) return;

  const framebuffer = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer;
  gl.invalidateFramebuffer(gl.DRAW_FRAMEBUFFER, [gl.DEPTH_ATTACHMENT, gl.STENCIL_ATTACHMENT]);
  if (target.samples <= 1) return;

  engine.unBindFramebuffer(target, true);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0]);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
}

function discardStores({ colorAttachments: [color], depthStencilAttachment: depth }: PassDescriptor): void {
  if (color?.resolveTarget) color.storeOp = "discard";
  if (depth?.depthStoreOp) depth.depthStoreOp = "discard";
  if (depth?.stencilStoreOp) depth.stencilStoreOp = "discard";
}
