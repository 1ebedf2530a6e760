import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Node } from "@babylonjs/core/node.js";
import { childrenOf } from "../babylon/redrawing.js";
import type { BloomSelection, SelectionOptions } from "./selection.js";

/** Meshes that glow with the same weight. */
export interface Batch {
  readonly weight: Color3;
  readonly meshes: SmartArray<AbstractMesh>;
}

/** The selection and its descendants, sorted by weight. Rebuilt each frame in the same objects. */
export class Batches {
  count = 0;
  readonly all: Batch[] = [];
  private readonly weight = new Color3();

  constructor(private readonly selection: BloomSelection) {}

  update(): void {
    this.count = 0;
    this.selection.entries.forEach(this.addEntry, this);
  }

  private addEntry({ color, intensity, includeDescendants }: SelectionOptions, mesh: AbstractMesh): void {
    color.scaleToRef(intensity, this.weight);
    let index = 0;
    while (index < this.count && !this.all[index].weight.equals(this.weight)) index++;
    const batch = (this.all[index] ??= { weight: new Color3(), meshes: new SmartArray(8) });
    if (index === this.count) {
      this.count++;
      batch.weight.copyFrom(this.weight);
      batch.meshes.reset();
    }
    batch.meshes.push(mesh);
    if (includeDescendants) this.addDescendants(mesh, batch);
  }

  private addDescendants(parent: Node, batch: Batch): void {
    const children = childrenOf(parent);
    for (let index = 0; children && index < children.length; index++) {
      const child = children[index];
      const ownEntry = this.selection.entries.get(child as AbstractMesh);
      if (!ownEntry && child instanceof AbstractMesh) batch.meshes.push(child);
      if (!ownEntry?.includeDescendants) this.addDescendants(child, batch);
    }
  }
}
