import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Node } from "@babylonjs/core/node.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "../babylon/unwrap.js";
import { wrongValue } from "../settings/errors.js";
import { createGroup } from "../settings/properties.js";
import { selectionParameters, type SelectionOptions } from "../settings/selectionSettings.js";
import type { LayerRules } from "./layerRules.js";

export { selectionParameters, type SelectionOptions };

/** The meshes that glow whatever the threshold. It holds the meshes that were added, not their descendants. */
export class BloomSelection implements Iterable<AbstractMesh> {
  /** @internal */
  readonly entries = new Map<AbstractMesh, SelectionOptions>();
  /** @internal */
  edits = 0;
  /**
   * Set on the pipeline of a `BloomGlowLayer`, whose rules then decide which materials glow.
   * @internal
   */
  layer: LayerRules | null = null;
  /** By `uniqueId`, since a store such as Vue's hands out one mesh both bare and in a proxy. */
  private readonly added = new Map<number, { mesh: AbstractMesh; unsubscribe(): void }>();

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

    const { values } = createGroup("selection.add options", selectionParameters, options);
    const known = this.added.get(mesh.uniqueId);
    this.entries.set(known?.mesh ?? mesh, values as unknown as SelectionOptions);
    this.edits++;
    if (!known) {
      const observer = mesh.onDisposeObservable.add(() => this.remove(mesh));
      this.added.set(mesh.uniqueId, { mesh, unsubscribe: () => mesh.onDisposeObservable.remove(observer) });
    }
    return this;
  }

  /** Returns whether the mesh was selected. */
  remove(mesh: AbstractMesh): boolean {
    if (!this.has(mesh)) return false;
    const known = this.added.get(mesh.uniqueId)!;

    this.edits++;
    known.unsubscribe();
    this.added.delete(mesh.uniqueId);
    return this.entries.delete(known.mesh);
  }

  has(mesh: AbstractMesh): boolean {
    return this.added.has(mesh?.uniqueId);
  }

  /** @internal */
  optionsOf(node: Node): SelectionOptions | undefined {
    const known = this.added.get(node.uniqueId);
    return known && this.entries.get(known.mesh);
  }

  clear(): void {
    for (const mesh of this) this.remove(mesh);
  }

  [Symbol.iterator](): Iterator<AbstractMesh> {
    return this.entries.keys();
  }
}
