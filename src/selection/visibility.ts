import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { renderingMeshOf, hasFrozenMeshList, wasEvaluated } from "../babylon/redrawing.js";

/** Tells what the active camera has drawn, mesh by mesh, without a walk through the scene. */
export class Visibility {
  readonly dispose: () => void;
  /** A frozen scene draws what was in view when it froze. */
  private frozenIds: Set<number> | null = null;

  constructor(private readonly scene: Scene) {
    const observer = scene.onAfterActiveMeshesEvaluationObservable.add(() => (this.frozenIds = null));
    this.dispose = () => scene.onAfterActiveMeshesEvaluationObservable.remove(observer);
  }

  /** The mesh whose submeshes have drawn this one, if the camera has drawn it. */
  visibleRenderingMesh(mesh: AbstractMesh): AbstractMesh | null {
    return mesh.subMeshes?.length && mesh.isEnabled() && mesh.isVisible && this.isActive(mesh)
      ? this.renderingMeshOf(mesh)
      : null;
  }

  /** The same for a mesh that is known to be active. */
  renderingMeshOf(mesh: AbstractMesh): AbstractMesh | null {
    const { scene } = this;
    const camera = scene.activeCamera!;
    const level = scene.customLODSelector ? scene.customLODSelector(mesh, camera) : mesh.getLOD(camera);
    return level?.subMeshes ? renderingMeshOf(mesh, level) : null;
  }

  private isActive(mesh: AbstractMesh): boolean {
    const { scene } = this;
    const { data, length } = scene.getActiveMeshes();
    if (hasFrozenMeshList(scene) && length > 0) {
      this.frozenIds ??= new Set(data.slice(0, length).map(({ uniqueId }) => uniqueId));
      return this.frozenIds.has(mesh.uniqueId);
    }

    if (mesh.isBlocked || mesh.visibility <= 0 || !(mesh.layerMask & scene.activeCamera!.layerMask)) return false;
    if (!mesh.isReady() || mesh.scaling.hasAZeroComponent || !wasEvaluated(mesh)) return false;
    return scene.skipFrustumClipping || mesh.alwaysSelectAsActiveMesh || mesh.isInFrustum(scene.frustumPlanes);
  }
}
