import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { activateForRedraw, setRedrawing } from "../babylon/internals.js";
import type { LinearLight } from "../color/materialSpaces.js";
import { compileAtOnce } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";

/** Which submeshes a redraw takes, and whether they blend in their material's own way. */
export type Layer = "opaque" | "blended" | "blendedAsIs";

/** Draws meshes a second time with their own materials, so that the result is whatever the scene drew. */
export class Redraw {
  /** The rendering groups to draw: from `first` up to, not including, `end`. */
  first = 0;
  end = 0;
  private readonly subMeshes = new SmartArray<SubMesh>(16);
  /** Instances of one source share a buffer per render pass, so each of a frame's instanced draws needs its own pass. */
  private readonly passIds: number[] = [];
  private passesUsed = 0;

  constructor(
    private readonly view: View,
    private readonly light: LinearLight,
  ) {}

  startFrame(): void {
    this.passesUsed = 0;
  }

  draw(meshes: SmartArray<AbstractMesh>, layer: Layer): void {
    this.drawInCamerasPass(meshes, layer);
    this.drawInOwnPass(meshes, layer);
  }

  dispose(): void {
    for (const passId of this.passIds) {
      this.light.forget(passId);
      this.view.engine.releaseRenderPassId(passId);
    }
  }

  private drawInCamerasPass({ data, length }: SmartArray<AbstractMesh>, layer: Layer): void {
    this.subMeshes.reset();
    for (let index = 0; index < length; index++) {
      const level = !this.needsOwnPass(data[index]) && this.visibleLevel(data[index], layer);
      if (level) this.enlist(level, layer);
    }
    this.render(layer);
  }

  private drawInOwnPass({ data, length }: SmartArray<AbstractMesh>, layer: Layer): void {
    const { scene, engine } = this.view;
    const camerasPass = engine.currentRenderPassId;
    let finishCompiling: (() => void) | undefined;
    this.subMeshes.reset();
    for (let index = 0; index < length; index++) {
      const level = this.needsOwnPass(data[index]) && this.visibleLevel(data[index], layer);
      if (!level) continue;
      if (!finishCompiling) {
        const passId = (this.passIds[this.passesUsed++] ??= engine.createRenderPassId(`${this.view.name} selection`));
        this.light.set(passId, this.light.isLinear(camerasPass));
        engine.currentRenderPassId = passId;
        scene.incrementRenderId();
        setRedrawing(scene, true);
        finishCompiling = compileAtOnce(engine);
      }
      const drawer = activateForRedraw(data[index], level, scene.getRenderId());
      if (drawer) this.enlist(drawer, layer);
    }
    if (!finishCompiling) return;
    try {
      this.render(layer);
    } finally {
      finishCompiling();
      setRedrawing(scene, false);
      engine.currentRenderPassId = camerasPass;
    }
  }

  /** In the camera's pass a source draws all its instances, and WebGPU's fast mode replays recorded draws. */
  private needsOwnPass(mesh: AbstractMesh): boolean {
    return mesh.isAnInstance || mesh.hasInstances || !this.view.engine.compatibilityMode;
  }

  /** The level of detail that the camera drew, if it drew the mesh and the mesh has something in this layer. */
  private visibleLevel(mesh: AbstractMesh, layer: Layer): AbstractMesh | null {
    const { scene, camera } = this.view;
    if (
      mesh.renderingGroupId < this.first ||
      mesh.renderingGroupId >= this.end ||
      mesh.isBlocked ||
      !mesh.subMeshes?.length
    )
      return null;
    if (
      !mesh.isEnabled() ||
      !mesh.isVisible ||
      mesh.visibility <= 0 ||
      !(mesh.layerMask & camera.layerMask) ||
      !mesh.isReady()
    )
      return null;
    if (
      mesh.scaling.hasAZeroComponent ||
      !(scene.skipFrustumClipping || mesh.alwaysSelectAsActiveMesh || mesh.isInFrustum(scene.frustumPlanes))
    )
      return null;
    const level = scene.customLODSelector ? scene.customLODSelector(mesh, camera) : mesh.getLOD(camera);
    for (let index = 0; level && index < level.subMeshes.length; index++)
      if (inLayer(level.subMeshes[index], level, layer)) return level;
    return null;
  }

  private enlist(mesh: AbstractMesh, layer: Layer): void {
    for (let index = 0; index < mesh.subMeshes.length; index++) {
      if (inLayer(mesh.subMeshes[index], mesh, layer)) this.subMeshes.push(mesh.subMeshes[index]);
    }
  }

  private render(layer: Layer): void {
    const { data, length } = this.subMeshes;
    this.view.scene.resetCachedMaterial();
    for (let index = 0; index < length; index++) data[index].render(layer === "blendedAsIs");
  }
}

function inLayer(subMesh: SubMesh, mesh: AbstractMesh, layer: Layer): boolean {
  const material = subMesh.getMaterial();
  // Babylon's answer is not always a boolean.
  return !!material && !material.needAlphaBlendingForMesh(mesh) === (layer === "opaque");
}
