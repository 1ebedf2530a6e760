// Babylon's public ways to use a target all want a texture object around it.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { WebGLRenderTargetWrapper } from "@babylonjs/core/Engines/WebGL/webGLRenderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { unwrap } from "./unwrap.js";

const inputs = new WeakMap<InternalTexture, RenderTargetWrapper>();

/** A frame graph hands out bare textures. A post-process takes a target as its input, but reads only these members. */
export function asInput(texture: InternalTexture): RenderTargetWrapper {
  let input = inputs.get(texture);
  if (input?.width !== texture.width || input.height !== texture.height) {
    input = { texture, width: texture.width, height: texture.height } as RenderTargetWrapper;
    inputs.set(texture, input);
  }
  return input;
}

export function bindTarget(effect: Effect, sampler: string, target: RenderTargetWrapper): void {
  effect._bindTexture(sampler, target.texture);
}

/** Binding a target makes Babylon forget its program and vertex buffers, unless an engine-wide switch is on. */
export function bindKeepingCaches(engine: AbstractEngine, target: RenderTargetWrapper): void {
  const { preventCacheWipeBetweenFrames } = engine;
  engine.preventCacheWipeBetweenFrames = true;
  engine.bindFramebuffer(target, 0, undefined, undefined, true);
  engine.preventCacheWipeBetweenFrames = preventCacheWipeBetweenFrames;
}

/** The target being drawn to, which may be ours, another pass's or the prepass's. */
export function boundTarget(engine: AbstractEngine): RenderTargetWrapper | null {
  return unwrap(engine._currentRenderTarget);
}

/** A target that borrows a depth buffer must be made with the same stencil. */
export function hasStencil(target: RenderTargetWrapper): boolean {
  return target._generateStencilBuffer;
}

/** WebGL keeps no count of a shared depth buffer's users, so disposing the borrower would delete it. */
export function returnSharedDepth(borrower: RenderTargetWrapper): void {
  (borrower as WebGLRenderTargetWrapper)._depthStencilBuffer = null;
}
