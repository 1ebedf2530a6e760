// A post-process takes its texture type only in its constructor, and a render effect keeps its passes private.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";
import { memberFeature } from "./feature.js";

const canSetTextureType = memberFeature(
  "other post-processes clip light at white.",
  "_textureType",
  "_disposeTextureCache",
);

const canListPasses = /*#__PURE__*/ memberFeature(
  "a PostProcessEffect that is given a render effect is skipped.",
  "_getPostProcesses",
);

/** Returns the type of a post-process's input, or null if it cannot be read and set. */
export function textureTypeOf(pass: PostProcess): number | null {
  return canSetTextureType(pass) ? (pass as unknown as { _textureType: number })._textureType : null;
}

/** Sets the type of a post-process's input. Call it only if `textureTypeOf` has returned one. */
export function setTextureType(pass: PostProcess, type: number): void {
  const internals = pass as unknown as { _textureType: number; _disposeTextureCache(): void };
  internals._textureType = type;
  // The cache tells its targets apart by size alone, and would hand out one of the old type.
  internals._disposeTextureCache();
  pass.markTextureDirty();
}

/**
 * The public `getPostProcesses` returns nothing until one of Babylon's pipelines has attached the effect to a camera.
 */
export function passesOfRenderEffect(effect: PostProcessRenderEffect): PostProcess[] {
  const internals = effect as unknown as { _getPostProcesses(): PostProcess | PostProcess[] | null };
  return canListPasses(effect) ? [internals._getPostProcesses() ?? []].flat() : [];
}
