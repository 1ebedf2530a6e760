import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "../babylon/unwrap.js";
import { wrongValue } from "../settings/errors.js";
import { createGroup } from "../settings/properties.js";
import { selectionParameters, type SelectionOptions } from "../settings/selectionSettings.js";

export { selectionParameters, type SelectionOptions };

/** The meshes that glow in their own colour, whatever the threshold. It holds the meshes that were added, not their descendants. */
export class BloomSelection implements Iterable<AbstractMesh> {
  /** @internal */
  readonly entries = new Map<AbstractMesh, SelectionOptions>();
  /** @internal */
  edits = 0;
  private readonly unsubscribes = new Map<AbstractMesh, () => void>();

  /** @internal */
  constructor(private readonly scene: Scene) {}

  get size(): number {
    return this.entries.size;
  }

  /** Selects a mesh, or replaces the options of one that is selected. */
  add(mesh: AbstractMesh, options: Partial<SelectionOptions> = {}): this {
    if (!(mesh instanceof AbstractMesh)) throw wrongValue("What selection.add is given", mesh, "a mesh");
    if (mesh.isDisposed()) throw new Error(`Cannot select the mesh "${mesh.name}": it is disposed.`);
    if (unwrap(mesh.getScene()) !== unwrap(this.scene))
      throw new Error(`Cannot select the mesh "${mesh.name}": it belongs to another scene.`);
    this.entries.set(
      mesh,
      createGroup("selection.add options", selectionParameters, options).values as unknown as SelectionOptions,
    );
    this.edits++;
    if (!this.unsubscribes.has(mesh)) {
      const observer = mesh.onDisposeObservable.add(() => this.remove(mesh));
      this.unsubscribes.set(mesh, () => mesh.onDisposeObservable.remove(observer));
    }
    return this;
  }

  /** Returns whether the mesh was selected. */
  remove(mesh: AbstractMesh): boolean {
    this.edits++;
    this.unsubscribes.get(mesh)?.();
    this.unsubscribes.delete(mesh);
    return this.entries.delete(mesh);
  }

  has(mesh: AbstractMesh): boolean {
    return this.entries.has(mesh);
  }

  clear(): void {
    for (const mesh of this) this.remove(mesh);
  }

  [Symbol.iterator](): Iterator<AbstractMesh> {
    return this.entries.keys();
  }
}
