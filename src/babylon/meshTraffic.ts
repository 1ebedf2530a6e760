// Meshes keep their shader variants while they are out of the scene. Babylon announces an arrival a task late, when a
// frame may have drawn it already, so `addMesh` is patched.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { patchMethod } from "./patch.js";

/** Knows which meshes have come into a scene, and which have left it and may come back. */
export class MeshTraffic {
  private readonly arrivals = new Set<AbstractMesh>();
  private absent: WeakRef<AbstractMesh>[] = [];
  private readonly noted = new WeakSet<AbstractMesh>();
  private tidyAt = 64;
  readonly dispose: () => void;

  constructor(private readonly scene: Scene) {
    const undo = patchMethod(scene, "addMesh", (add) => (mesh, recursive) => {
      add(mesh, recursive);
      if (!scene._blockEntityCollection) this.arrivals.add(mesh);
    });
    const observer = scene.onMeshRemovedObservable.add((mesh) => this.noteLeaving(mesh));
    this.dispose = () => {
      undo();
      scene.onMeshRemovedObservable.remove(observer);
    };
  }

  /** The meshes that have come since the last call, with those that draw for them. Null if none has. */
  takeArrivals(): Set<AbstractMesh> | null {
    if (this.arrivals.size === 0) return null;
    const meshes = new Set([...this.arrivals].flatMap(withDrawers));
    this.arrivals.clear();
    return meshes;
  }

  /** Every mesh that may have drawn, in the scene or not. */
  all(): Set<AbstractMesh> {
    const absent = this.absent.flatMap((reference) => reference.deref() ?? []);
    return new Set([...this.scene.meshes.flatMap(withDrawers), ...absent]);
  }

  private noteLeaving(leaving: AbstractMesh): void {
    this.arrivals.delete(leaving);
    for (const mesh of withDrawers(leaving)) {
      if (this.noted.has(mesh) || !mesh.subMeshes?.length) continue;
      this.noted.add(mesh);
      this.absent.push(new WeakRef(mesh));
    }

    if (this.absent.length < this.tidyAt) return;
    this.absent = this.absent.filter((reference) => reference.deref()?.isDisposed() === false);
    this.tidyAt = 2 * this.absent.length + 64;
  }
}

/** An instance's source and a mesh's levels of detail draw for it, and need not be in the scene themselves. */
function withDrawers(mesh: AbstractMesh): AbstractMesh[] {
  const source = ((mesh as InstancedMesh).sourceMesh ?? mesh) as Mesh;
  const levels = source.getLODLevels?.().flatMap((level) => level.mesh ?? []) ?? [];
  return [mesh, source, ...levels];
}
