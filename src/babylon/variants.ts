// A submesh keeps one shader variant per render pass. Marking materials dirty would reach all passes, miss frozen
// materials and meshes, and let the others draw on with their old shader.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import { Plane } from "@babylonjs/core/Maths/math.plane.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Defines } from "./materialAnswers.js";

const CLIP_PLANES = ["clipPlane", "clipPlane2", "clipPlane3", "clipPlane4", "clipPlane5", "clipPlane6"] as const;
const ANY_PLANE = new Plane(0, 0, 0, 1);

/** A shader variant whose colour space depends on the image processing. */
export interface Variant {
  readonly subMesh: SubMesh;
  readonly material: Material;
  readonly defines: Defines;
  readonly instanced: boolean;
  /** Whether it is compiled, so that the submesh can be seen. */
  readonly draws: boolean;
  /** A frozen mesh that draws in any other render pass never asks again whether this variant has become ready. */
  readonly isFrozen: boolean;
}

export function inRenderPass<Result>(engine: AbstractEngine, renderPassId: number, action: () => Result): Result {
  const previous = engine.currentRenderPassId;
  engine.currentRenderPassId = renderPassId;
  try {
    return action();
  } finally {
    engine.currentRenderPassId = previous;
  }
}

/** The submesh's variant in the present render pass, if it has one that cares. */
export function variantOf(subMesh: SubMesh): Variant | null {
  const defines = subMesh.materialDefines as unknown as Defines | null;
  // A `ShaderMaterial` may keep its defines as text.
  if (!defines || typeof defines !== "object" || !("IMAGEPROCESSINGPOSTPROCESS" in defines)) return null;
  const material = subMesh.getMaterial();
  if (!material) return null;

  const { hasInstances, hasThinInstances, _instanceDataStorage } = subMesh.getRenderingMesh();
  const instanced = wrapperOf(subMesh)?._wasPreviouslyUsingInstances ?? (hasInstances || hasThinInstances);
  const draws = !!subMesh.effect?.isReady();
  return { subMesh, material, defines, instanced, draws, isFrozen: !!_instanceDataStorage.isFrozen };
}

/** Starts the variant's counterpart in the present render pass. Returns whether there is nothing more to wait for. */
export function prepareVariant({ subMesh, material, defines, instanced, draws }: Variant): boolean {
  // In Babylon 8 a material that got its program from the cache thinks it has yet to fetch the text, which takes a task.
  if (draws && "_shadersLoaded" in material) material._shadersLoaded = true;

  // Apps set the scene's clip planes around one mesh's draw, so only its variant tells of them.
  const scene = material.getScene();
  const lent = CLIP_PLANES.filter((name) => defines[name.toUpperCase() as keyof Defines] && !scene[name]);
  for (const name of lent) scene[name] = ANY_PLANE;
  try {
    if (material.isReadyForSubMesh(subMesh.getRenderingMesh(), subMesh, instanced)) return true;
    return !!subMesh.effect?.getCompilationError();
  } finally {
    for (const name of lent) scene[name] = null;
  }
}

/** Has the material pick its variant for the present render pass anew. */
export function restartVariant(variant: Variant, engine: AbstractEngine): void {
  const mesh = variant.subMesh.getRenderingMesh();
  variant.subMesh.resetDrawCache(engine.currentRenderPassId);
  const ready = prepareVariant(variant);

  // A frozen mesh asks its material only if that is another one than last time.
  if (!ready) Object.assign((mesh as unknown as FrozenState)._internalMeshDataInfo, { _effectiveMaterial: null });
  // A frozen material gets one more look during the frame, where clip planes and the camera are as it will draw.
  const wrapper = wrapperOf(variant.subMesh);
  if (wrapper && !variant.isFrozen) wrapper._wasPreviouslyReady = false;
}

interface FrozenState {
  _internalMeshDataInfo: object;
}

function wrapperOf(subMesh: SubMesh): DrawWrapper | undefined {
  return subMesh._getDrawWrapper();
}
