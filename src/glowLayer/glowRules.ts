import type { Material } from "@babylonjs/core/Materials/material.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { kindOf, type Emitter } from "../babylon/emission.js";
import { warnerFor } from "../log.js";
import { hasRoomForAttribute, hasRoomForSampler } from "../selection/deviceLimits.js";
import type { LayerLight, LayerRules } from "../selection/layerRules.js";
import { emissiveOutputOf } from "../selection/outputs.js";
import { bindTexture, HIGHLIGHT, OWN_MATERIAL, texturedOutput, UNTEXTURED } from "./layerOutputs.js";

/** What glows under Babylon's `GlowLayer`, and how strongly. Instances go by their source mesh. */
export class GlowRules implements LayerRules {
  /** The `uniqueId` of each mesh that glows with all that its material draws. */
  readonly ownMaterialIds = new Set<number>();
  readonly bindTexture = bindTexture;
  /** The submeshes for which the colour selector has once answered black. */
  private readonly onceDark = new WeakSet<SubMesh>();
  private readonly warnOnce: ReturnType<typeof warnerFor>;

  constructor(
    private readonly layer: GlowLayer,
    private readonly scene: Scene,
    readonly isHdr: boolean,
  ) {
    this.warnOnce = warnerFor(layer.name);
  }

  /**
   * The layer adds its halo times an alpha of twice its intensity. A canvas clamps that alpha, and a float target does
   * not.
   */
  weightFor(intensity: number): number {
    const alpha = 2 * intensity;
    return intensity * (this.scene.imageProcessingConfiguration.applyByPostProcess ? alpha : Math.min(alpha, 1));
  }

  findLight(subMesh: SubMesh, material: Material, result: LayerLight): boolean {
    const { layer } = this;
    const { color } = result;
    const mesh = subMesh.getRenderingMesh();
    if (!layer.shouldRender() || !layer.hasMesh(mesh)) return false;

    result.texture = null;
    const kind = kindOf(material);
    if (kind === "node" || this.ownMaterialIds.has(mesh.uniqueId)) {
      result.output = kind === "node" ? emissiveOutputOf(material) : OWN_MATERIAL;
      color.set(1, 1, 1, 1);
      return true;
    }

    const ownTexture = (material as Emitter).emissiveTexture;
    const texture = layer.customEmissiveTextureSelector
      ? layer.customEmissiveTextureSelector(mesh, subMesh, material)
      : ownTexture;
    this.findColor(mesh, subMesh, material, color);
    if (!(color.r > 0 || color.g > 0 || color.b > 0)) {
      if (typeof layer.customEmissiveColorSelector === "function") this.onceDark.add(subMesh);
      return false;
    }

    // The material multiplies its own alpha in, where the layer uses only this one.
    color.a /= Math.max(material.alpha * mesh.visibility, 1e-6);
    result.output = this.onceDark.has(subMesh) ? HIGHLIGHT : UNTEXTURED;
    if (!texture) return true;

    const isMaterials = texture.uniqueId === ownTexture?.uniqueId && (kind === "standard" || kind === "pbr");
    if (!isMaterials && !this.hasRoomForTexture(subMesh, texture)) return true;
    result.output = texturedOutput(texture, isMaterials);
    result.texture = isMaterials ? null : texture;
    return texture.isReady();
  }

  beforeDraw(subMesh: SubMesh): void {
    this.layer.onBeforeRenderMeshToEffect.notifyObservers(subMesh.getMesh());
  }

  afterDraw(subMesh: SubMesh): void {
    this.layer.onAfterRenderMeshToEffect.notifyObservers(subMesh.getMesh());
  }

  private findColor(mesh: Mesh, subMesh: SubMesh, material: Material, color: Color4): void {
    const { layer } = this;
    const { emissiveColor, emissiveTexture, emissiveIntensity = 1 } = material as Emitter;
    if (layer.customEmissiveColorSelector) {
      layer.customEmissiveColorSelector(mesh, subMesh, material, color.set(0, 0, 0, 1));
    } else if (emissiveColor) {
      const ownTexture = typeof layer.customEmissiveTextureSelector === "function" ? null : emissiveTexture;
      const level = emissiveIntensity * (ownTexture?.level ?? 1);
      color.set(level * emissiveColor.r, level * emissiveColor.g, level * emissiveColor.b, material.alpha);
    } else {
      color.copyFrom(layer.neutralColor);
    }
    color.scaleInPlace(layer.getEffectIntensity(mesh));
  }

  private hasRoomForTexture({ effect }: SubMesh, texture: BaseTexture): boolean {
    if (!effect?.isReady() || (hasRoomForSampler(effect) && hasRoomForAttribute(effect))) return true;
    this.warnOnce("limits", `leaves out the texture "${texture.name}": the mesh's material is at the device's limits.`);
    return false;
  }
}
