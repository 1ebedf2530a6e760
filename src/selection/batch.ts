import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { InstanceSubset } from "../babylon/instanceSubset.js";
import { clearList } from "./clearList.js";
import type { LayerLight } from "./layerRules.js";
import type { Role } from "./sources.js";

let batchCount = 0;

/** One draw: a submesh in one role, for the meshes and instances that have that role. */
export class Batch {
  readonly id = ++batchCount;
  readonly members = new SmartArray<AbstractMesh>(1);
  material!: Material;
  blends = false;
  isInstanced = false;
  group = 0;
  /** From the camera, for a batch that blends: to the submesh, as Babylon sorts, and to the first member. */
  distance = 0;
  memberDistance = 0;
  /** The listing and the frame that last had it. */
  listing = 0;
  frame = 0;
  /** The weights of its members, if they differ. */
  weights: Float32Array | null = null;
  /** What it gives in the role `"layer"`. */
  layerLight: LayerLight | null = null;

  /** By the camera's render pass, since the eyes of a rig see different instances. */
  private subsets: Map<number, InstanceSubset[]> | null = null;

  constructor(
    readonly subMesh: SubMesh,
    readonly role: Role,
  ) {}

  /** Part 0 has all members. Further parts have those of one weight each. */
  subsetFor(renderPassId: number, part: number): InstanceSubset {
    this.subsets ??= new Map();
    let parts = this.subsets.get(renderPassId);
    if (!parts) this.subsets.set(renderPassId, (parts = []));
    return (parts[part] ??= new InstanceSubset(this.subMesh));
  }

  releaseBuffers(): void {
    this.subsets?.forEach((parts) => parts.forEach((subset) => subset.dispose()));
    this.subsets = null;
    clearList(this.members);
  }
}

/** Babylon's order of blending. Instances of one submesh that differ in role go from far to near. */
export function inBlendingOrder(one: Batch, other: Batch): number {
  const byIndex = Math.sign(one.subMesh.getMesh().alphaIndex - other.subMesh.getMesh().alphaIndex);
  return byIndex || other.distance - one.distance || other.memberDistance - one.memberDistance;
}
