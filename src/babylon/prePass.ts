// The prepass draws the scene into its own target, and may convert its colours before the camera's passes run.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { memberFeature } from "./feature.js";

const canFindPeelingPasses = memberFeature("depth-peeled meshes glow as if white at most.", "_renderPassIds");

/** Whether the prepass is set up differently with this pass than without. If so, the caller must mark it as dirty. */
export function affectsPrePass(pass: PostProcess, { prePassRenderer }: Scene): boolean {
  if (!prePassRenderer) return false;
  // This also enables the pass's configuration, which the prepass resets when it sets itself up again.
  return pass.setPrePassRenderer(prePassRenderer) || pass.getClassName() === "ImageProcessingPostProcess";
}

/** Whether the prepass needs the materials to draw linear light, as it does for subsurface scattering. */
export function prePassNeedsLight({ prePassRenderer, subSurfaceConfiguration }: Scene): boolean {
  return !!prePassRenderer && !!subSurfaceConfiguration?.enabled && subSurfaceConfiguration.needsImageProcessing;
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
  const peeling = scene.useOrderIndependentTransparency ? scene.depthPeelingRenderer : null;
  if (!peeling?.useRenderPasses || !canFindPeelingPasses(peeling)) return undefined;
  return (peeling as unknown as { _renderPassIds: number[] })._renderPassIds;
}
