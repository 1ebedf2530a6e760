import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { SpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { blendedIn } from "../babylon/redrawing.js";

/** Whether a rendering group has sprites or blended meshes that write depth. */
export function writesSeeThroughDepth(scene: Scene, group: number): boolean {
  for (let index = 0; index < (scene.spriteManagers?.length ?? 0); index++) {
    const { renderingGroupId, disableDepthWrite } = scene.spriteManagers![index] as SpriteManager;
    if (renderingGroupId === group && !disableDepthWrite) return true;
  }

  const blended = blendedIn(scene, group);
  for (let index = 0; blended && index < blended.length; index++) {
    const material = blended.data[index].getMaterial();
    if (material?.needDepthPrePass || material?.forceDepthWrite) return true;
  }
  return false;
}

/** Whether the next rendering group in use draws into this one's depth. */
export function sharesDepthOnward(scene: Scene, group: number): boolean {
  for (let next = group + 1; next < RenderingManager.MAX_RENDERINGGROUPS; next++) {
    if (!blendedIn(scene, next)) continue;
    const setup = scene.getAutoClearDepthStencilSetup(next);
    return !(setup?.autoClear && setup.depth);
  }
  return false;
}
