import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { SpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { transparentSubMeshesOf } from "../babylon/redrawing.js";
import type { Batch } from "./batch.js";

// Babylon uses WebGL's numbers on both back ends.
export const LESS = 0x201;
export const GREATER = 0x204;
const EQUAL = 0x202;
const LESS_OR_EQUAL = 0x203;
const GREATER_OR_EQUAL = 0x206;

/** A surface that is drawn again meets the depth that it wrote, and a strict test would reject it there. */
export function depthFunctionFor({ material, blends }: Batch, engine: AbstractEngine): number {
  const own = material.depthFunction;
  const test = own || engine.getDepthFunction();
  const isReversed = engine.useReverseDepthBuffer;
  const writesDepth = material.forceDepthWrite || !(blends || material.disableDepthWrite);
  const isStrict = test === EQUAL || (writesDepth && test === (isReversed ? GREATER : LESS));
  if (!isStrict) return own;
  return isReversed ? GREATER_OR_EQUAL : LESS_OR_EQUAL;
}

/** Whether a rendering group has sprites or blended meshes that write depth. */
export function writesTransparentDepth(scene: Scene, group: number): boolean {
  for (let index = 0; index < (scene.spriteManagers?.length ?? 0); index++) {
    const { renderingGroupId, disableDepthWrite } = scene.spriteManagers![index] as SpriteManager;
    if (renderingGroupId === group && !disableDepthWrite) return true;
  }

  const blended = transparentSubMeshesOf(scene, group);
  for (let index = 0; blended && index < blended.length; index++) {
    const material = blended.data[index].getMaterial();
    if (material?.needDepthPrePass || material?.forceDepthWrite) return true;
  }
  return false;
}

/** Whether the next rendering group in use draws into this one's depth. */
export function nextGroupKeepsDepth(scene: Scene, group: number): boolean {
  for (let next = group + 1; next < RenderingManager.MAX_RENDERINGGROUPS; next++) {
    if (!transparentSubMeshesOf(scene, next)) continue;
    const setup = scene.getAutoClearDepthStencilSetup(next);
    return !(setup?.autoClear && setup.depth);
  }
  return false;
}
