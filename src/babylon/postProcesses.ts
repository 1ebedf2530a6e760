// What only a post-process's constructor takes, and what a render effect keeps to itself.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";

/** Sets the type of a post-process's input. */
export function setTextureType(pass: PostProcess, type: number): void {
  const hidden = pass as unknown as { _textureType: number; _disposeTextureCache(): void };
  hidden._textureType = type;
  // The cache tells its targets apart by size alone.
  hidden._disposeTextureCache();
  pass.markTextureDirty();
}

export function textureTypeOf(pass: PostProcess): number {
  return (pass as unknown as { _textureType: number })._textureType;
}

/** The public `getPostProcesses` has nothing until the effect is attached to a camera by a pipeline of Babylon's. */
export function passesOfRenderEffect(effect: PostProcessRenderEffect): PostProcess[] {
  const hidden = effect as unknown as { _getPostProcesses(): PostProcess | PostProcess[] | null };
  return [hidden._getPostProcesses() ?? []].flat();
}
