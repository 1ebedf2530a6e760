import type { Material } from "@babylonjs/core/Materials/material.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Node } from "@babylonjs/core/node.js";
import { emitsLight } from "../babylon/emission.js";
import { childrenOf } from "../babylon/redrawing.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import { clearList } from "./clearList.js";
import type { BloomSelection, SelectionOptions } from "./selection.js";

/** Why a submesh is drawn again: for all of its colour, for its emissive light, or for the light that it takes. */
export type Role = "selected" | "emissive" | "occluder";

interface Entry {
  readonly weight: Color3;
  /** The update that last found the mesh selected. */
  update: number;
}

/** What gives light in a frame, and by what weight: the selection with its descendants, and emissive materials. */
export class Sources {
  readonly selected = new SmartArray<AbstractMesh>(16);
  /** The weight of emissive light. 0 while the scene has none. */
  emissive = 0;
  /** Whether the weights differ. */
  areMixed = false;
  /** The one weight, or else the largest channel of any. */
  readonly scale = new Color3();

  private readonly entries = new WeakMap<AbstractMesh, Entry>();
  private readonly weight = new Color3();
  private readonly emissiveWeight = new Color3();
  private updates = 0;
  private weightCount = 0;
  private largest = 0;
  private emitterIndex = 0;
  private emitterFrame = -Infinity;

  constructor(
    private readonly view: View,
    private readonly selection: BloomSelection,
  ) {}

  /** Returns whether there are any. */
  update(): boolean {
    const { emissive } = this.view.look.bloom;
    this.updates++;
    this.weightCount = this.largest = 0;
    this.areMixed = false;
    clearList(this.selected);
    this.selection.entries.forEach(this.addEntry, this);

    this.emissive = emissive > 0 && this.sceneEmits() ? emissive : 0;
    if (this.emissive > 0) this.count(this.emissiveWeight.setAll(emissive));
    if (this.areMixed) this.scale.setAll(this.largest);
    return this.weightCount > 0;
  }

  /** The role of a mesh's surface, if it gives light. */
  roleOf(mesh: AbstractMesh, material: Material): Role | null {
    const entry = this.entryOf(mesh);
    if (entry) return this.isLeftOut(entry.weight) ? null : "selected";
    return this.emissive > 0 && emitsLight(material) ? "emissive" : null;
  }

  weightOf(mesh: AbstractMesh): Color3 {
    return this.entryOf(mesh)?.weight ?? this.emissiveWeight;
  }

  private entryOf(mesh: AbstractMesh): Entry | null {
    const entry = this.entries.get(mesh);
    return entry?.update === this.updates ? entry : null;
  }

  /** A mesh of weight 0 is drawn only to keep its light from the threshold. */
  private isLeftOut({ r, g, b }: Color3): boolean {
    return r + g + b === 0 && this.view.look.bloom.selectionOnly;
  }

  private count(weight: Color3): void {
    if (this.weightCount++ === 0) this.scale.copyFrom(weight);
    this.areMixed ||= !weight.equals(this.scale);
    this.largest = Math.max(this.largest, weight.r, weight.g, weight.b);
  }

  private addEntry({ color, intensity, includeDescendants }: SelectionOptions, mesh: AbstractMesh): void {
    color.scaleToRef(intensity, this.weight);
    if (!this.isLeftOut(this.weight)) this.count(this.weight);
    this.addMesh(mesh);
    if (includeDescendants) this.addDescendants(mesh);
  }

  private addMesh(mesh: AbstractMesh): void {
    let entry = this.entries.get(mesh);
    if (!entry) this.entries.set(mesh, (entry = { weight: new Color3(), update: 0 }));
    entry.weight.copyFrom(this.weight);
    entry.update = this.updates;
    this.selected.push(mesh);
  }

  private addDescendants(parent: Node): void {
    const children = childrenOf(parent);
    for (let index = 0; children && index < children.length; index++) {
      const child = children[index];
      const ownEntry = this.selection.entries.get(child as AbstractMesh);
      if (!ownEntry && child instanceof AbstractMesh) this.addMesh(child);
      if (!ownEntry?.includeDescendants) this.addDescendants(child);
    }
  }

  /** Looks first where it last found one. The answer outlasts the light, so that a blinking lamp keeps its target. */
  private sceneEmits(): boolean {
    const { scene } = this.view;
    const { meshes } = scene;
    for (let step = 0; step < meshes.length; step++) {
      const index = (this.emitterIndex + step) % meshes.length;
      if (!hasEmitter(meshes[index])) continue;
      this.emitterIndex = index;
      this.emitterFrame = scene.getFrameId();
      break;
    }
    return scene.getFrameId() - this.emitterFrame < IDLE_FRAMES;
  }
}

function hasEmitter({ subMeshes }: AbstractMesh): boolean {
  for (let index = 0; index < (subMeshes?.length ?? 0); index++) {
    const material = subMeshes[index].getMaterial();
    if (material && emitsLight(material)) return true;
  }
  return false;
}
