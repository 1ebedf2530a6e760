// Draws chosen meshes a second time. `ObjectRenderer` would do it, but it picks instances and levels of detail anew,
// fires the scene's events, and cannot give each draw its own blending and weight.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "./unwrap.js";

/** Runs once a submesh's program is known, before the submesh draws. */
export interface MeshStep {
  action(mesh: unknown, subMesh: SubMesh, batch: unknown, program: Effect | null): void;
}

interface MeshStages {
  _beforeRenderingMeshStage: readonly MeshStep[];
  _afterRenderingMeshStage: readonly MeshStep[];
}

export const NO_STEPS: readonly MeshStep[] = [];

export function inRenderPass<Result>(engine: AbstractEngine, renderPassId: number, action: () => Result): Result {
  const previous = engine.currentRenderPassId;
  engine.currentRenderPassId = renderPassId;
  try {
    return action();
  } finally {
    engine.currentRenderPassId = previous;
  }
}

/** Some materials advance a clock each time they are bound, and sprites each time they draw. */
export function withTimeStopped(scene: Scene, action: () => void): void {
  const engine = scene.getEngine();
  const engineDelta = engine["_deltaTime"];
  const sceneDelta = scene.deltaTime;
  const ratio = scene["_animationRatio"];
  engine["_deltaTime"] = scene.deltaTime = scene["_animationRatio"] = 0;
  try {
    action();
  } finally {
    engine["_deltaTime"] = engineDelta;
    scene.deltaTime = sceneDelta;
    scene["_animationRatio"] = ratio;
  }
}

/** What the camera blends in a rendering group, or null if the scene has never used that group. */
export function transparentSubMeshesOf(scene: Scene, group: number): SmartArray<SubMesh> | null {
  type Manager = { _renderingGroups: { _transparentSubMeshes: SmartArray<SubMesh> }[] };
  return (scene.renderingManager as unknown as Manager)._renderingGroups[group]?._transparentSubMeshes ?? null;
}

export function hasFrozenMeshList(scene: Scene): boolean {
  return scene._activeMeshesFrozen;
}

/** The mesh whose submeshes draw a mesh at a level of detail. A mirrored instance cannot share its source's draw. */
export function renderingMeshOf(mesh: AbstractMesh, level: AbstractMesh): AbstractMesh {
  return mesh._internalAbstractMeshDataInfo._actAsRegularMesh ? mesh : level;
}

/** The mesh that this one is a level of detail of, or else itself. */
export function masterOf(mesh: AbstractMesh): AbstractMesh {
  return mesh._masterMesh ?? mesh;
}

/** Old-style materials have one program for all meshes and render passes. */
export function hasProgramPerPass(material: Material): boolean {
  return material._storeEffectOnSubMeshes;
}

/** A `ShaderMaterial` works either way. Lines have one that is old-style. */
export function setProgramPerPass(material: Material, isPerPass: boolean): void {
  if ("setFloat" in material) material._storeEffectOnSubMeshes = isPerPass;
}

/** WebGPU binds textures to the material that is enabled, and Babylon enables it only after a `MeshStep`. */
export function enableProgramOf(subMesh: SubMesh): void {
  subMesh.getMesh().getEngine().enableEffect(subMesh._drawWrapper);
}

/** Draws a submesh. `steps` take the place of what the scene adds to a mesh, such as its outline. */
export function drawSubMesh(subMesh: SubMesh, steps: readonly MeshStep[] | null): void {
  const mesh = subMesh.getRenderingMesh();
  const stages = mesh.getScene() as unknown as MeshStages;
  const { _beforeRenderingMeshStage: before, _afterRenderingMeshStage: after } = stages;
  const storage = mesh._instanceDataStorage;
  const { isFrozen } = storage;

  // A frozen mesh would not ask its material for the program of another render pass. It stays frozen for a mirrored
  // instance, whose draw would replace the list of instances that it has kept.
  if (isFrozen && subMesh.getReplacementMesh()) forgetMaterial(mesh);
  else storage.isFrozen = false;
  stages._beforeRenderingMeshStage = steps ?? before;
  stages._afterRenderingMeshStage = steps ? NO_STEPS : after;
  try {
    subMesh.render(false);
  } finally {
    storage.isFrozen = isFrozen;
    stages._beforeRenderingMeshStage = before;
    stages._afterRenderingMeshStage = after;
  }
}

function forgetMaterial(mesh: Mesh): void {
  mesh["_internalMeshDataInfo"]._effectiveMaterial = null;
}

/**
 * WebGPU keeps instances by render pass, and hand-written matrices reach only the camera's. Shares them with the
 * present pass, and returns the function that ends this.
 */
export function shareInstances(mesh: Mesh, cameraPassId: number): () => void {
  const pass = mesh.getEngine().currentRenderPassId;
  const stores = [mesh._instanceDataStorage.renderPasses, mesh._userInstancedBuffersStorage?.renderPasses];
  const sharing = stores.filter((store) => pass !== cameraPassId && store?.[cameraPassId]);
  for (const store of sharing) store![pass] = store![cameraPassId];
  return () => sharing.forEach((store) => delete store![pass]);
}

/** Whether the active camera has considered the mesh in this frame. It skips one that was removed from the scene. */
export function wasEvaluated(mesh: AbstractMesh): boolean {
  const scene = mesh.getScene();
  const camera = scene.activeCamera!;
  const levels = mesh._internalAbstractMeshDataInfo._currentLOD;
  return (levels.get(camera) ?? levels.get(unwrap(camera)))?.[1] === scene.getFrameId();
}
