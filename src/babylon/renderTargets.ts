// Helpers for bare render targets. Most of Babylon's public functions expect a texture object around them.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { WebGLRenderTargetWrapper } from "@babylonjs/core/Engines/WebGL/webGLRenderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import { memberFeature } from "./feature.js";
import { unwrap } from "./unwrap.js";

const CLAMP = 0;

const canFindBoundTarget = memberFeature(
  '"beforeTransparent" effects and transientTargets are skipped, and transparent meshes may look wrong.',
  "_currentRenderTarget",
);

const inputs = new WeakMap<InternalTexture, RenderTargetWrapper>();
const thinTextures = new WeakMap<InternalTexture, ThinTexture>();

/**
 * Wraps a frame graph's bare texture as a post-process's input. That must be a target, but only these members are read.
 */
export function asPassInput(texture: InternalTexture): RenderTargetWrapper {
  let input = inputs.get(texture);
  if (input?.width !== texture.width || input.height !== texture.height) {
    input = { texture, width: texture.width, height: texture.height } as RenderTargetWrapper;
    inputs.set(texture, input);
  }
  return input;
}

export function bindTarget(effect: Effect, sampler: string, { texture }: RenderTargetWrapper): void {
  effect.setTexture(sampler, texture && (thinTextures.get(texture) ?? createThinTexture(texture)));
}

function createThinTexture(texture: InternalTexture): ThinTexture {
  const thin = new ThinTexture(texture);
  thin.wrapU = thin.wrapV = CLAMP;
  // The default of 4 would make some drivers take more samples than the filters are designed for.
  thin.anisotropicFilteringLevel = 1;
  thinTextures.set(texture, thin);
  return thin;
}

/**
 * Binds a target without clearing the cached program and vertex buffers, which only an engine-wide flag can prevent.
 */
export function bindKeepingCaches(engine: AbstractEngine, target: RenderTargetWrapper): void {
  const { preventCacheWipeBetweenFrames } = engine;
  engine.preventCacheWipeBetweenFrames = true;
  engine.bindFramebuffer(target, 0, undefined, undefined, true);
  engine.preventCacheWipeBetweenFrames = preventCacheWipeBetweenFrames;
}

/** Returns the target that is being drawn to, which may be ours, another pass's or the prepass's. */
export function boundTarget(engine: AbstractEngine): RenderTargetWrapper | null {
  return canFindBoundTarget(engine) ? unwrap(engine._currentRenderTarget) : null;
}

/** A target that borrows a depth buffer must be made with the same stencil. */
export function hasStencil(target: RenderTargetWrapper): boolean {
  return target._generateStencilBuffer;
}

/** WebGL keeps no count of a shared depth buffer's users, so disposing the borrower would delete it. */
export function returnSharedDepth(borrower: RenderTargetWrapper): void {
  (borrower as WebGLRenderTargetWrapper)._depthStencilBuffer = null;
}
