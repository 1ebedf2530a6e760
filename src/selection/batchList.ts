import type { Material } from "@babylonjs/core/Materials/material.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { drawsInstances } from "../babylon/instanceSubset.js";
import { transparentSubMeshesOf, masterOf } from "../babylon/redrawing.js";
import { canRedrawInstances } from "../babylon/redrawSupport.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import { Coverage } from "./coverage.js";
import { clearList } from "./clearList.js";
import { inBlendingOrder, Batch } from "./batch.js";
import { LayerLight } from "./layerRules.js";
import { Visibility } from "./visibility.js";
import type { Role, Sources } from "./sources.js";

/** Lists what has to be drawn again of some rendering groups: what gives light, and what blends over that. */
export class BatchList {
  readonly opaque: Batch[] = [];
  readonly blended: Batch[] = [];
  /** Whether any listing since `startPicture` has found light. */
  hasLight = false;

  private readonly known = new WeakMap<SubMesh, Partial<Record<Role, Batch>>>();
  private readonly withBuffers = new Set<Batch>();
  private readonly visibility: Visibility;
  private readonly coverage: Coverage;
  private readonly unsubscribe: () => void;
  private listing = 0;
  private first = 0;
  private end = 0;
  private opaqueCount = 0;
  private blendedCount = 0;

  constructor(
    private readonly scene: Scene,
    private readonly sources: Sources,
  ) {
    this.visibility = new Visibility(scene);
    this.coverage = new Coverage(scene);

    // A restored context would refuse to delete the buffers of the lost one.
    const { onContextLostObservable } = scene.getEngine();
    const observer = onContextLostObservable.add(() => this.release());
    this.unsubscribe = () => onContextLostObservable.remove(observer);
  }

  startPicture(): void {
    this.hasLight = false;
    this.coverage.clear();
    this.withBuffers.forEach(this.releaseIfIdle, this);
  }

  /** Lists the groups from `first` up to, not including, `end`. The camera's render pass must be the present one. */
  list(first: number, end: number, groupCount: number): void {
    const { opaque, blended } = this;
    this.listing++;
    this.first = first;
    this.end = end;
    this.opaqueCount = this.blendedCount = 0;
    this.listSelected();
    if (this.sources.emissive > 0) this.listEmissive();
    opaque.length = this.opaqueCount;
    this.hasLight ||= this.opaqueCount + this.blendedCount > 0;

    if (this.hasLight && this.blendsFrom(first, groupCount)) {
      this.addCoverage(opaque, this.opaqueCount);
      this.addCoverage(blended, this.blendedCount);
      for (let group = first; group < end; group++) this.listOccluders(group);
    }
    blended.length = this.blendedCount;
    if (blended.length > 1) blended.sort(inBlendingOrder);
  }

  release(): void {
    for (const batch of this.withBuffers) batch.releaseBuffers();
    this.withBuffers.clear();
    this.opaque.length = this.blended.length = 0;
  }

  dispose(): void {
    this.release();
    this.visibility.dispose();
    this.unsubscribe();
  }

  private listSelected(): void {
    const { data, length } = this.sources.selected;
    for (let index = 0; index < length; index++) {
      const renderingMesh = this.visibility.visibleRenderingMesh(data[index]);
      if (renderingMesh) this.listSubMeshes(data[index], renderingMesh);
    }
  }

  private listEmissive(): void {
    const { data, length } = this.scene.getActiveMeshes();
    for (let index = 0; index < length; index++) {
      const mesh = data[index];
      if (this.sources.isSelected(mesh)) continue;
      const renderingMesh = this.visibility.renderingMeshOf(mesh);
      if (renderingMesh) this.listSubMeshes(mesh, renderingMesh);
    }
  }

  private listSubMeshes(mesh: AbstractMesh, { subMeshes, renderingGroupId }: AbstractMesh): void {
    if (renderingGroupId < this.first || renderingGroupId >= this.end) return;
    for (let index = 0; index < subMeshes.length; index++) {
      const subMesh = subMeshes[index];
      const material = subMesh.getMaterial();
      const role = material && this.sources.roleOf(mesh, subMesh, material);
      // A frozen list keeps meshes that have been hidden since.
      if (role && mesh.isVisible && mesh.isEnabled()) this.add(subMesh, material, mesh, role);
    }
  }

  private blendsFrom(first: number, groupCount: number): boolean {
    for (let group = first; group < groupCount; group++)
      if (transparentSubMeshesOf(this.scene, group)?.length) return true;
    return false;
  }

  private addCoverage(batches: readonly Batch[], count: number): void {
    for (let index = 0; index < count; index++) {
      const { members, material } = batches[index];
      for (let member = 0; member < members.length; member++) this.coverage.add(members.data[member], material);
    }
  }

  private listOccluders(group: number): void {
    const blended = transparentSubMeshesOf(this.scene, group);
    for (let index = 0; blended && index < blended.length; index++) {
      const subMesh = blended.data[index];
      const material = subMesh.getMaterial();
      // A mesh is on Babylon's list twice if one of its instances came first.
      if (!material || this.known.get(subMesh)?.occluder?.listing === this.listing) continue;

      const mesh = masterOf(subMesh.getMesh()) as Mesh;
      this.listOccluder(subMesh, material, mesh);
      for (let copy = 0; copy < (mesh.instances?.length ?? 0); copy++)
        this.listOccluder(subMesh, material, mesh.instances[copy]);
    }
  }

  private listOccluder(subMesh: SubMesh, material: Material, mesh: AbstractMesh): void {
    if (this.visibility.visibleRenderingMesh(mesh)?.uniqueId !== subMesh.getMesh().uniqueId) return;
    if (this.sources.roleOf(mesh, subMesh, material)) return;
    if (this.coverage.overlaps(mesh, material)) this.add(subMesh, material, mesh, "occluder");
  }

  private add(subMesh: SubMesh, material: Material, mesh: AbstractMesh, role: Role): void {
    let roles = this.known.get(subMesh);
    if (!roles) this.known.set(subMesh, (roles = {}));
    const batch = (roles[role] ??= new Batch(subMesh, role));
    if (batch.listing !== this.listing && !this.start(batch, material, mesh)) return;
    batch.members.push(mesh);
  }

  /** Returns false for a submesh that the camera cannot draw yet, which neither gives light nor dims any. */
  private start(batch: Batch, material: Material, mesh: AbstractMesh): boolean {
    const { scene } = this;
    const { subMesh } = batch;
    // Babylon's answer is not always a boolean.
    const blends = !!material.needAlphaBlendingForMesh(subMesh.getMesh());
    const isPeeled = blends && scene.useOrderIndependentTransparency;
    if (!isPeeled && !(subMesh.effect ?? material.getEffect())?.isReady()) return false;
    const renderingMesh = subMesh.getRenderingMesh();
    const isInstanced = drawsInstances(subMesh);
    if ((isInstanced || renderingMesh.hasInstances) && !canRedrawInstances(renderingMesh)) return false;

    batch.listing = this.listing;
    batch.frame = scene.getFrameId();
    clearList(batch.members);
    batch.material = material;
    batch.blends = blends;
    batch.group = subMesh.getMesh().renderingGroupId;
    batch.isInstanced = isInstanced;
    if (batch.role === "layer") (batch.layerLight ??= new LayerLight()).copyFrom(this.sources.layerLight);
    if (batch.isInstanced) this.withBuffers.add(batch);
    if (blends) this.addBlended(batch, mesh);
    else this.opaque[this.opaqueCount++] = batch;
    return true;
  }

  private addBlended(batch: Batch, mesh: AbstractMesh): void {
    const eye = this.scene.activeCamera!.globalPosition;
    batch.distance = Vector3.Distance(batch.subMesh.getBoundingInfo().boundingSphere.centerWorld, eye);
    batch.memberDistance = Vector3.Distance(mesh.getBoundingInfo().boundingSphere.centerWorld, eye);
    this.blended[this.blendedCount++] = batch;
  }

  private releaseIfIdle(batch: Batch): void {
    if (this.scene.getFrameId() - batch.frame < IDLE_FRAMES) return;
    batch.releaseBuffers();
    this.withBuffers.delete(batch);
  }
}
