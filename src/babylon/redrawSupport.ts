// All that the redraw needs of Babylon's private parts. Each check runs once, before the code that relies on it.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { IParticleSystem } from "@babylonjs/core/Particles/IParticleSystem.js";
import { feature, missingMarker, missingMember } from "./feature.js";

/** Some members exist only from their first use on. Until then, the text of a method that uses them must name them. */
function missingLateMember(owner: object, name: string, method: unknown): string | undefined {
  return missingMember(owner, name) && missingMarker(String(method), name);
}

/** A target only gets these members from the engine that creates it. */
function missingTargetMember(engine: AbstractEngine): string | undefined {
  const sample = engine.createRenderTargetTexture(1, { generateDepthBuffer: false });
  const missing = missingMember(sample, "_generateStencilBuffer", ...(engine.isWebGPU ? [] : ["_depthStencilBuffer"]));
  sample.dispose();
  return missing;
}

/** For redrawing.ts, blending.ts, and the shared depth buffer in renderTargets.ts. */
export const canRedraw = feature("selected meshes and emissive light do not glow.", (subMesh: SubMesh) => {
  const mesh = subMesh.getRenderingMesh();
  const scene = mesh.getScene();
  const engine = scene.getEngine();
  const { renderingManager } = scene;
  return (
    missingMember(scene, "_activeMeshesFrozen") ??
    missingLateMember(scene, "_animationRatio", Object.getPrototypeOf(scene).getAnimationRatio) ??
    missingMember(scene, "_beforeRenderingMeshStage", "_afterRenderingMeshStage") ??
    missingMember(renderingManager, "_renderingGroups") ??
    missingMember(renderingManager.getRenderingGroup(0), "_transparentSubMeshes") ??
    missingMember(engine, "_deltaTime", "_currentRenderTarget") ??
    missingTargetMember(engine) ??
    missingMember(engine.alphaState, "_blendFunctionParameters") ??
    missingMember(mesh, "_masterMesh", "_instanceDataStorage", "_internalMeshDataInfo") ??
    missingMember(mesh, "_internalAbstractMeshDataInfo") ??
    missingMember(mesh._internalAbstractMeshDataInfo, "_actAsRegularMesh", "_currentLOD") ??
    missingMember(mesh["_internalMeshDataInfo"], "_effectiveMaterial") ??
    missingMember(subMesh, "_drawWrapper") ??
    missingMember(subMesh.getMaterial() ?? scene.defaultMaterial, "_storeEffectOnSubMeshes")
  );
});

/** For instanceSubset.ts. */
export const canRedrawInstances = feature("meshes with instances do not glow.", (mesh: Mesh) => {
  const storage = mesh._instanceDataStorage;
  // Babylon 8.0 keeps one set of matrices, in the storage itself.
  const isPerPass = !("batchCache" in storage);
  const findMatrices = () => (isPerPass ? mesh._getInstanceDataStorage() : storage) as { batchCache?: object };
  return (
    missingLateMember(mesh, "_userInstancedBuffersStorage", mesh.registerInstancedBuffer) ??
    missingMember(mesh._internalAbstractMeshDataInfo, "_onlyForInstances") ??
    (isPerPass ? missingPerPassMember(mesh) : undefined) ??
    missingMember(findMatrices().batchCache, "visibleInstances")
  );
});

function missingPerPassMember(mesh: Mesh): string | undefined {
  const getter = String(mesh._getInstanceDataStorage);
  // Later releases can keep one set for all render passes again.
  const members = getter.includes("useMonoDataStorageRenderPass") ? ["dataStorageRenderPass"] : [];
  return missingMember(mesh, "_getInstanceDataStorage") ?? missingMarker(getter, "renderPasses", ...members);
}

/** For overlays.ts. */
export const canRedrawParticles = feature("particles do not dim the glow behind them.", (system: IParticleSystem) =>
  missingMember(system, "_render"),
);

/** For emission.ts. */
export const canFindGlowInput = feature("node materials give no emissive light.", (material: Material) =>
  missingMember(material, "_supportGlowLayer"),
);

const reportMarker = feature("the materials that need it give no emissive light.", (marker: string) => marker);

/** For the edits of material shaders. Each shader is checked, since a subclass may have a text of its own. */
export function hasMarkers(code: string, markers: readonly string[]): boolean {
  const missing = missingMarker(code, ...markers);
  if (missing) reportMarker(missing);
  return !missing;
}
