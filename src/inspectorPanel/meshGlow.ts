import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { BloomSelection } from "../selection/selection.js";
import type { SelectionOptions } from "../settings/selectionSettings.js";

/**
 * One mesh's part in a selection, whether it has an entry of its own or takes that of an ancestor or of its source
 * mesh.
 */
export class MeshGlow {
  /** What it had when it was switched off, for when it is switched on again. */
  private lastOptions?: SelectionOptions;

  constructor(
    private readonly selection: BloomSelection,
    private readonly mesh: AbstractMesh,
  ) {}

  /** The mesh whose entry applies. */
  get source(): AbstractMesh | undefined {
    return this.selection.has(this.mesh) ? this.mesh : this.inheritedFrom();
  }

  get options(): SelectionOptions | undefined {
    const { source } = this;
    return source && this.selection.optionsOf(source);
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
    // Without an entry it would inherit one.
    if (this.inheritedFrom()) this.change({ intensity: 0 });
    else selection.remove(mesh);
  }

  /** Gives the mesh an entry of its own if it has none. */
  change(changes: Partial<SelectionOptions>): void {
    const { options } = this;
    this.selection.add(this.mesh, { ...options, color: options?.color.clone(), ...changes });
  }

  private inheritedFrom(): AbstractMesh | undefined {
    const { selection, mesh } = this;
    const { sourceMesh } = mesh as { sourceMesh?: AbstractMesh };
    if (sourceMesh && selection.optionsOf(sourceMesh)?.includeInstances) return sourceMesh;

    const ancestor = this.coveringAncestor(mesh);
    if (ancestor || !sourceMesh || selection.has(sourceMesh)) return ancestor;
    const aboveSource = this.coveringAncestor(sourceMesh);
    return aboveSource && selection.optionsOf(aboveSource)?.includeInstances ? aboveSource : undefined;
  }

  private coveringAncestor(mesh: AbstractMesh): AbstractMesh | undefined {
    for (let node = mesh.parent; node; node = node.parent) {
      if (this.selection.optionsOf(node)?.includeDescendants) return node as AbstractMesh;
    }
    return undefined;
  }
}
