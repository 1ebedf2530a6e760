import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Output } from "./outputs.js";

/** What a submesh gives under a glow layer: an output of its material, times a colour. */
export class LayerLight {
  output!: Output;
  /** Its alpha multiplies the material's. */
  readonly color = new Color4();
  /** A texture that the output reads and the material does not bind. */
  texture: BaseTexture | null = null;

  copyFrom({ output, color, texture }: LayerLight): void {
    this.output = output;
    this.color.copyFrom(color);
    this.texture = texture;
  }
}

/** How a `BloomGlowLayer` steers the redraw. Its rules take the place of those for emissive light. */
export interface LayerRules {
  /** Whether a mesh can give more than white. */
  readonly isHdr: boolean;
  /** The weight of the layer's light at this intensity. */
  weightFor(intensity: number): number;
  /** Fills `result`, and returns whether the submesh gives any light. */
  findLight(subMesh: SubMesh, material: Material, result: LayerLight): boolean;
  bindTexture(program: Effect, texture: BaseTexture): void;
  beforeDraw(subMesh: SubMesh): void;
  afterDraw(subMesh: SubMesh): void;
}
