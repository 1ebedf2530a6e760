// Babylon has no event between a group's opaque and blended meshes, only one slot for a callback.
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";

/** Has `action` run once, just before the group blends. Does nothing if it has no blended meshes. */
export function beforeBlendedMeshes(group: RenderingGroup, action: () => void): void {
  const blended = (group as unknown as { _transparentSubMeshes: { length: number } })._transparentSubMeshes;
  if (blended.length === 0) return;

  const own = group.onBeforeTransparentRendering;
  group.onBeforeTransparentRendering = () => {
    group.onBeforeTransparentRendering = own;
    action();
    own?.();
  };
}
