// Everything that draws keeps its program in a draw wrapper, one per render pass. No public member lists them.
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { feature, memberFeature, missingMember } from "./feature.js";

type Visitor = (wrapper: DrawWrapper, blends: boolean) => void;
type ByRenderPass = { _drawWrappers: (DrawWrapper | DrawWrapper[] | undefined)[] };
type LayerInternals = { _thinEffectLayer: { _mergeDrawWrapper: DrawWrapper[] } };

/** The render pass in which Babylon asks for programs before the first frame. */
const MAIN_PASS = 0;

const canListWrappers = memberFeature("materials older than the pipeline get their bloom late.", "_drawWrappers");

const canListLayerWrappers = feature(
  "effect layers older than the pipeline get their bloom late.",
  (layer: LayerInternals) =>
    missingMember(layer, "_thinEffectLayer") ?? missingMember(layer._thinEffectLayer, "_mergeDrawWrapper"),
);

/** For `setWrapperProgram`, and for `optionsOfProgram` in effectRequests.ts. */
export const canReplacePrograms = feature(
  'materials older than the pipeline glow as if white at most, and "hdr" draws as "auto".',
  (wrapper: DrawWrapper) =>
    missingMember(wrapper, "_forceRebindOnNextCall") ??
    missingMember(wrapper.effect, "_processCodeAfterIncludes", "_processFinalCode"),
);

/** Visits the wrappers with which a scene's cameras draw these meshes, the particles and the effect layers. */
export function forEachWrapper(scene: Scene, meshes: readonly AbstractMesh[], visit: Visitor): void {
  const cameraPasses = scene.cameras.flatMap((camera) => [
    camera.renderPassId,
    camera.outputRenderTarget?.renderPassId,
  ]);
  const renderPassIds = [MAIN_PASS, ...cameraPasses];
  const visitAll = (owner: object, blends: boolean) => {
    if (!canListWrappers(owner)) return;
    const wrappers = renderPassIds.flatMap((id) => (owner as ByRenderPass)._drawWrappers[id ?? MAIN_PASS] ?? []);
    for (const wrapper of wrappers) visit(wrapper, blends);
  };

  for (const mesh of meshes) {
    for (const subMesh of mesh.subMeshes ?? [])
      visitAll(subMesh, !!subMesh.getMaterial()?.needAlphaBlendingForMesh(mesh));
  }
  for (const system of scene.particleSystems) {
    // An app's own kind of particle system has no draw wrappers.
    if (/^(GPU)?ParticleSystem$/.test(system.getClassName())) visitAll(system, true);
  }
  for (const layer of (scene.effectLayers ?? []) as unknown as LayerInternals[]) {
    if (!canListLayerWrappers(layer)) return;
    for (const wrapper of layer._thinEffectLayer._mergeDrawWrapper) visit(wrapper, true);
  }
}

/**
 * Sets a wrapper's program. This drops what WebGPU has recorded for it, and makes even a frozen material bind again.
 */
export function setWrapperProgram(wrapper: DrawWrapper, program: Effect | null): void {
  wrapper.setEffect(program);
  wrapper._forceRebindOnNextCall = true;
}

/** Outside compatibility mode, WebGPU replays recorded draws. They must be dropped when their target changes format. */
export function dropRecordedDraws(scene: Scene): void {
  if (scene.getEngine().compatibilityMode) return;
  forEachWrapper(scene, scene.meshes, (wrapper) => {
    if (wrapper.effect && canReplacePrograms(wrapper)) setWrapperProgram(wrapper, wrapper.effect);
  });
  // The public way also makes every material compile again.
  if (canListWrappers.isSupported === false || canReplacePrograms.isSupported === false) scene.resetDrawCache();
}
