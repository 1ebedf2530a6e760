// Drawing chosen meshes a second time. `ObjectRenderer` would do it, but it clears depth between groups and fires the
// scene's events.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Node } from "@babylonjs/core/node.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** `getChildren` makes a new array on every call. */
export function childrenOf(node: Node): readonly Node[] | null {
  return (node as unknown as { _children: Node[] | null })._children;
}

/** While set, meshes draw the instances that `activateForRedraw` named, and the camera's own lists are left alone. */
export function setRedrawing(scene: Scene, redrawing: boolean): void {
  (scene as unknown as { _intermediateRendering: boolean })._intermediateRendering = redrawing;
}

/** Enlists a mesh or instance, and returns the mesh whose submeshes draw it, or null if that one is enlisted already. */
export function activateForRedraw(mesh: AbstractMesh, level: AbstractMesh, renderId: number): AbstractMesh | null {
  const state = level._internalAbstractMeshDataInfo;
  const enlisted = state._isActiveIntermediate;
  level._preActivateForIntermediateRendering(renderId);
  mesh._activate(renderId, true);
  // A mirrored instance cannot share its source's draw.
  if (mesh.isAnInstance && mesh._internalAbstractMeshDataInfo._actAsRegularMesh) return mesh;
  if (!mesh.isAnInstance) state._onlyForInstancesIntermediate = false;
  state._isActiveIntermediate = true;
  return enlisted ? null : level;
}
