import type { Material } from "@babylonjs/core/Materials/material.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Node } from "@babylonjs/core/node.js";
import { emitsLight, showsGui } from "../babylon/emission.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import { clearList } from "./clearList.js";
import { LayerLight, type LayerRules } from "./layerRules.js";
import type { BloomSelection, SelectionOptions } from "./selection.js";

/** Why a submesh is drawn again: for one of a selection's sources, for a glow layer, or to dim the light behind it. */
export type Role = SelectionOptions["source"] | "layer" | "occluder";

/** What gives light in a frame, and by what weight: the selection with all that follows it, and emissive materials. */
export class Sources {
  readonly selected = new SmartArray<AbstractMesh>(16);
  /** The weight of emissive light. 0 while the scene has none. */
  emissive = 0;
  /** Whether the weights need a target of their own. */
  areMixed = false;
  /** Whether a mesh gives a flat colour. */
  hasFlat = false;
  /** The one weight, or else the largest channel of any. */
  readonly scale = new Color3();
  /** Describes the submesh for which `roleOf` has last answered `"layer"`. */
  readonly layerLight = new LayerLight();

  /** The options that apply to each selected mesh, by its `uniqueId`. */
  private readonly options = new Map<number, SelectionOptions>();
  private readonly weight = new Color3();
  private weightCount = 0;
  private largest = 0;
  private emitterIndex = 0;
  private emitterFrame = -Infinity;
  /** Instances come in runs, and the layer is asked once for a run. */
  private lastAsked: SubMesh | null = null;
  private lastAnswer = false;

  constructor(
    private readonly view: View,
    private readonly selection: BloomSelection,
  ) {}

  get layer(): LayerRules | null {
    return this.selection.layer;
  }

  /** Returns whether there are any. */
  update(): boolean {
    const { emissive, selectionOnly } = this.view.look.bloom;
    const { layer } = this;
    this.weightCount = this.largest = 0;
    this.areMixed = this.hasFlat = false;
    this.findSelected();

    const emits = emissive > 0 && this.sceneEmits();
    this.emissive = emits ? (layer?.weightFor(emissive) ?? emissive) : 0;
    if (emits) this.count(this.weight.setAll(this.emissive));
    this.areMixed ||= this.hasFlat && !selectionOnly;
    if (this.areMixed || layer) this.scale.setAll(this.largest || 1);
    // A layer converts no colours, so its one target can hold them with their weights applied.
    this.areMixed &&= !layer;
    this.lastAsked = null;
    return this.weightCount > 0;
  }

  isSelected(mesh: AbstractMesh): boolean {
    return this.options.size > 0 && this.options.has(mesh.uniqueId);
  }

  /** The role of a mesh's submesh, if it gives light. */
  roleOf(mesh: AbstractMesh, subMesh: SubMesh, material: Material): Role | null {
    if (!this.isSelected(mesh)) {
      if (this.emissive === 0 || !this.glowsUnselected(mesh, subMesh, material)) return null;
      return this.layer ? "layer" : "emissive";
    }

    const options = this.options.get(mesh.uniqueId)!;
    // A mesh of weight 0 is drawn only to keep its light from the threshold.
    if (isDark(options)) return this.view.look.bloom.selectionOnly ? null : "color";
    return options.source !== "emissive" || emitsLight(material) ? options.source : null;
  }

  /** Writes a mesh's weight over the largest, since blend constants end at 1. */
  relativeWeightOf(mesh: AbstractMesh, result: Color3): Color3 {
    const options = this.options.get(mesh.uniqueId);
    if (options) return options.color.scaleToRef(options.intensity / this.scale.r, result);
    return result.setAll(this.emissive / this.scale.r);
  }

  private glowsUnselected(mesh: AbstractMesh, subMesh: SubMesh, material: Material): boolean {
    const { layer } = this;
    if (!layer) return emitsLight(material) && !showsGui(material);
    // An app's selector need not cope with meshes that are never drawn, such as colliders.
    if (!mesh.isVisible || !mesh.isEnabled()) return false;

    if (subMesh !== this.lastAsked) this.lastAnswer = layer.findLight(subMesh, material, this.layerLight);
    this.lastAsked = subMesh;
    return this.lastAnswer;
  }

  private count(weight: Color3): void {
    if (this.weightCount++ === 0) this.scale.copyFrom(weight);
    this.areMixed ||= !weight.equals(this.scale);
    this.largest = Math.max(this.largest, weight.r, weight.g, weight.b);
  }

  private findSelected(): void {
    const { selected, options } = this;
    clearList(selected);
    if (options.size > 0) options.clear();
    this.selection.entries.forEach(this.addEntry, this);

    const { length } = selected;
    for (let index = 0; index < length; index++) this.addInstances(selected.data[index] as Mesh);
  }

  private addEntry(options: SelectionOptions, mesh: AbstractMesh): void {
    const gives = !isDark(options);
    if (gives || !this.view.look.bloom.selectionOnly)
      this.count(options.color.scaleToRef(options.intensity, this.weight));
    this.hasFlat ||= gives && options.source === "flat";
    this.addMesh(mesh, options);
    if (options.includeDescendants) this.addDescendants(mesh, options);
  }

  private addMesh(mesh: AbstractMesh, options: SelectionOptions): void {
    if (!this.options.has(mesh.uniqueId)) this.selected.push(mesh);
    this.options.set(mesh.uniqueId, options);
  }

  private addDescendants(parent: Node, options: SelectionOptions): void {
    for (const child of parent.getChildren()) {
      const own = this.selection.optionsOf(child);
      if (!own && child instanceof AbstractMesh) this.addMesh(child, options);
      if (!own?.includeDescendants) this.addDescendants(child, options);
    }
  }

  /**
   * An instance takes its own entry first, then its source's own, then its ancestor's, then its source's ancestor's.
   */
  private addInstances(source: Mesh): void {
    const options = this.options.get(source.uniqueId)!;
    if (!options.includeInstances || !source.instances) return;

    const hasOwnEntry = this.selection.has(source);
    for (const instance of source.instances) {
      const isTaken = hasOwnEntry ? this.selection.has(instance) : this.isSelected(instance);
      if (!isTaken) this.addMesh(instance, options);
    }
  }

  /** Looks first where it last found one. The answer outlasts the light, so that a blinking lamp keeps its target. */
  private sceneEmits(): boolean {
    const { scene } = this.view;
    const { meshes } = scene;
    this.lastAsked = null;
    for (let step = 0; step < meshes.length; step++) {
      const index = (this.emitterIndex + step) % meshes.length;
      if (!this.hasEmitter(meshes[index])) continue;
      this.emitterIndex = index;
      this.emitterFrame = scene.getFrameId();
      break;
    }
    return scene.getFrameId() - this.emitterFrame < IDLE_FRAMES;
  }

  private hasEmitter(mesh: AbstractMesh): boolean {
    const { subMeshes } = mesh;
    for (let index = 0; index < (subMeshes?.length ?? 0); index++) {
      const material = subMeshes[index].getMaterial();
      if (material && this.glowsUnselected(mesh, subMeshes[index], material)) return true;
    }
    return false;
  }
}

function isDark({ intensity, color }: SelectionOptions): boolean {
  return intensity * (color.r + color.g + color.b) === 0;
}
