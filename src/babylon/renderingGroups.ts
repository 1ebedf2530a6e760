// Babylon has no event between a group's opaque and transparent meshes, only a property that holds one callback.
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import { memberFeature } from "./feature.js";

const canCountBlendedMeshes = memberFeature(
  '"beforeTransparent" effects run in the first rendering group.',
  "_transparentSubMeshes",
);

/** Runs `action` once, just before the group draws its transparent meshes. Does nothing if it has none. */
export function beforeBlendedMeshes(group: RenderingGroup, action: () => void): void {
  if (canCountBlendedMeshes(group) && group._transparentSubMeshes.length === 0) return;

  const own = group.onBeforeTransparentRendering;
  group.onBeforeTransparentRendering = () => {
    group.onBeforeTransparentRendering = own;
    action();
    own?.();
  };
}
