// The prepass takes the scene's picture, and converts its colours, without asking the camera's passes.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** Whether the prepass would be set up differently without this pass. */
export function affectsPrePass(pass: PostProcess): boolean {
  return !!pass._prePassEffectConfiguration || pass.getClassName() === "ImageProcessingPostProcess";
}

/** Subsurface scattering has the prepass work on linear light. */
export function prePassNeedsLight(scene: Scene): boolean {
  const prePass = scene.prePassRenderer as unknown as { _needsImageProcessing(): boolean } | undefined;
  return prePass?._needsImageProcessing() ?? false;
}

/** Keeps the prepass from tone mapping ahead of the camera's passes, until the returned function is called. */
export function suspendPrePassToneMapping(scene: Scene): (() => void) | null {
  const prePass = scene.prePassRenderer;
  if (!prePass || prePass.disableGammaTransform) return null;
  prePass.disableGammaTransform = true;
  return () => (prePass.disableGammaTransform = false);
}

/** The render passes in which order-independent transparency draws, if it has its own. */
export function peelingRenderPassIds(scene: Scene): readonly number[] | undefined {
  if (!scene.useOrderIndependentTransparency) return undefined;
  return (scene.depthPeelingRenderer as unknown as { _renderPassIds: number[] } | null)?._renderPassIds;
}
