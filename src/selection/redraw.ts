import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import { activateForRedraw, setRedrawing } from "../babylon/redrawing.js";
import type { MaterialSpaces } from "../color/materialSpaces.js";
import { finishNewCompiles } from "../babylon/compiling.js";
import { inRenderPass } from "../babylon/variants.js";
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
  private readonly renderPassIds: number[] = [];
  private idsUsed = 0;

  constructor(
    private readonly view: View,
    private readonly spaces: MaterialSpaces,
  ) {}

  startFrame(): void {
    this.idsUsed = 0;
  }

  draw(meshes: SmartArray<AbstractMesh>, layer: Layer): void {
    this.drawInCamerasPass(meshes, layer);
    this.drawInOwnPass(meshes, layer);
  }

  dispose(): void {
    for (const renderPassId of this.renderPassIds) {
      this.spaces.forget(renderPassId);
      this.view.engine.releaseRenderPassId(renderPassId);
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
      // What the camera cannot draw yet has no light, and its compile is not ours to hurry.
      if (!level || !inRenderPass(engine, camerasPass, () => this.cameraDraws(data[index], level))) continue;
      if (!finishCompiling) {
        const renderPassId = (this.renderPassIds[this.idsUsed++] ??= engine.createRenderPassId(
          `${this.view.name} selection`,
        ));
        this.spaces.set(renderPassId, this.spaces.spaceOf(camerasPass));
        engine.currentRenderPassId = renderPassId;
        scene.incrementRenderId();
        setRedrawing(scene, true);
        finishCompiling = finishNewCompiles(engine);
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

  private cameraDraws(mesh: AbstractMesh, level: AbstractMesh): boolean {
    return [...mesh.subMeshes, ...level.subMeshes].some((subMesh) =>
      (subMesh.effect ?? subMesh.getMaterial()?.getEffect())?.isReady(),
    );
  }

  /** In the camera's pass a source draws all its instances, and WebGPU's fast mode replays recorded draws. */
  private needsOwnPass(mesh: AbstractMesh): boolean {
    return mesh.isAnInstance || mesh.hasInstances || !this.view.engine.compatibilityMode;
  }

  /** The level of detail that the camera drew, if it drew the mesh and the mesh has something in this layer. */
  private visibleLevel(mesh: AbstractMesh, layer: Layer): AbstractMesh | null {
    const { scene } = this.view;
    const camera = scene.activeCamera!;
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
