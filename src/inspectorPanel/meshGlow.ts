import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { BloomSelection } from "../selection/selection.js";
import type { SelectionOptions } from "../settings/selectionSettings.js";

/** One mesh's part in a selection, whether it has an entry of its own or takes an ancestor's. */
export class MeshGlow {
  /** What it had when it was switched off, for when it is switched on again. */
  private lastOptions?: SelectionOptions;

  constructor(
    private readonly selection: BloomSelection,
    private readonly mesh: AbstractMesh,
  ) {}

  /** The mesh whose entry applies. */
  get source(): AbstractMesh | undefined {
    return this.selection.has(this.mesh) ? this.mesh : this.coveringAncestor();
  }

  get options(): SelectionOptions | undefined {
    const { source } = this;
    return source && this.selection.entries.get(source);
  }

  get glows(): boolean {
    return (this.options?.intensity ?? 0) > 0;
  }

  set glows(glows: boolean) {
    const { selection, mesh } = this;
    if (glows) {
      selection.add(mesh, this.lastOptions ?? { ...this.options, intensity: 1 });
      return;
    }

    this.lastOptions = this.options;
    // Without an entry it would glow with its ancestor.
    if (this.coveringAncestor()) this.change({ intensity: 0 });
    else selection.remove(mesh);
  }

  /** Gives the mesh an entry of its own if it has none. */
  change(changes: Partial<SelectionOptions>): void {
    const { options } = this;
    this.selection.add(this.mesh, { ...options, color: options?.color.clone(), ...changes });
  }

  private coveringAncestor(): AbstractMesh | undefined {
    for (let node = this.mesh.parent; node; node = node.parent) {
      if (this.selection.entries.get(node as AbstractMesh)?.includeDescendants) return node as AbstractMesh;
    }
    return undefined;
  }
}
