// Whatever draws keeps its program in a draw wrapper, one for each render pass. Babylon lists none of them in public.
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";

type Visitor = (wrapper: DrawWrapper, blends: boolean) => void;
type ByRenderPass = { _drawWrappers?: (DrawWrapper | DrawWrapper[] | undefined)[] };
type Merging = { _thinEffectLayer?: { _mergeDrawWrapper?: DrawWrapper[] } };

/** The render pass in which Babylon asks for programs before the first frame. */
const MAIN_PASS = 0;

/** Visits the wrappers with which a scene's cameras draw these meshes, the particles and the effect layers. */
export function forEachWrapper(scene: Scene, meshes: readonly AbstractMesh[], visit: Visitor): void {
  const cameraPasses = scene.cameras.flatMap((camera) => [
    camera.renderPassId,
    camera.outputRenderTarget?.renderPassId,
  ]);
  const renderPassIds = [MAIN_PASS, ...cameraPasses];
  const visitAll = (owner: object, blends: boolean) => {
    const wrappers = renderPassIds.flatMap((id) => (owner as ByRenderPass)._drawWrappers?.[id ?? MAIN_PASS] ?? []);
    for (const wrapper of wrappers) visit(wrapper, blends);
  };

  for (const mesh of meshes) {
    for (const subMesh of mesh.subMeshes ?? [])
      visitAll(subMesh, !!subMesh.getMaterial()?.needAlphaBlendingForMesh(mesh));
  }
  for (const system of scene.particleSystems) visitAll(system, true);
  for (const layer of scene.effectLayers ?? []) {
    for (const wrapper of (layer as unknown as Merging)._thinEffectLayer?._mergeDrawWrapper ?? []) visit(wrapper, true);
  }
}

/** Gives a wrapper a program, drops what WebGPU has recorded for it, and has even a frozen material bind in full. */
export function restartWrapper(wrapper: DrawWrapper, program: Effect | null): void {
  wrapper.setEffect(program);
  wrapper._forceRebindOnNextCall = true;
}

/** Outside its compatibility mode, WebGPU replays each draw as it was recorded, which must not be for another target. */
export function dropRecordedDraws(scene: Scene): void {
  if (scene.getEngine().compatibilityMode) return;
  forEachWrapper(scene, scene.meshes, (wrapper) => restartWrapper(wrapper, wrapper.effect));
}
