import type { Material } from "@babylonjs/core/Materials/material.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { emitsLight } from "../babylon/emission.js";
import { drawsInstances } from "../babylon/instanceSubset.js";
import { blendedIn, masterOf } from "../babylon/redrawing.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import { Coverage } from "./coverage.js";
import { empty } from "./emptying.js";
import { inBlendingOrder, Piece } from "./piece.js";
import { Sight } from "./sight.js";
import type { Role, Sources } from "./sources.js";

/** Lists what has to be drawn again of some rendering groups: what gives light, and what blends over that. */
export class PieceList {
  readonly opaque: Piece[] = [];
  readonly blended: Piece[] = [];
  /** Whether any listing since `startPicture` has found light. */
  hasLight = false;

  private readonly known = new WeakMap<SubMesh, Record<Role, Piece | null>>();
  private readonly withBuffers = new Set<Piece>();
  private readonly sight: Sight;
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
    this.sight = new Sight(scene);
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
      this.cover(opaque, this.opaqueCount);
      this.cover(blended, this.blendedCount);
      for (let group = first; group < end; group++) this.listVeils(group);
    }
    blended.length = this.blendedCount;
    if (blended.length > 1) blended.sort(inBlendingOrder);
  }

  release(): void {
    for (const piece of this.withBuffers) piece.releaseBuffers();
    this.withBuffers.clear();
    this.opaque.length = this.blended.length = 0;
  }

  dispose(): void {
    this.release();
    this.sight.dispose();
    this.unsubscribe();
  }

  private listSelected(): void {
    const { data, length } = this.sources.selected;
    for (let index = 0; index < length; index++) {
      const drawer = this.sight.drawerIfSeen(data[index]);
      if (drawer) this.listSurfaces(data[index], drawer, "selected");
    }
  }

  private listEmissive(): void {
    const { data, length } = this.scene.getActiveMeshes();
    for (let index = 0; index < length; index++) {
      const mesh = data[index];
      const drawer = this.sight.drawerOf(mesh);
      if (drawer) this.listSurfaces(mesh, drawer, "emissive");
    }
  }

  private listSurfaces(mesh: AbstractMesh, { subMeshes }: AbstractMesh, role: Role): void {
    for (let index = 0; index < subMeshes.length; index++) {
      const material = subMeshes[index].getMaterial();
      if (!material || (role === "emissive" && !emitsLight(material))) continue;
      // A frozen list keeps meshes that have been hidden since.
      if (this.sources.roleOf(mesh, material) === role && mesh.isVisible && mesh.isEnabled())
        this.add(subMeshes[index], material, mesh, role);
    }
  }

  private blendsFrom(first: number, groupCount: number): boolean {
    for (let group = first; group < groupCount; group++) if (blendedIn(this.scene, group)?.length) return true;
    return false;
  }

  private cover(pieces: readonly Piece[], count: number): void {
    for (let index = 0; index < count; index++) {
      const { members, material } = pieces[index];
      for (let member = 0; member < members.length; member++) this.coverage.add(members.data[member], material);
    }
  }

  private listVeils(group: number): void {
    const blended = blendedIn(this.scene, group);
    for (let index = 0; blended && index < blended.length; index++) {
      const subMesh = blended.data[index];
      const material = subMesh.getMaterial();
      // A mesh is on Babylon's list twice if one of its instances came first.
      if (!material || this.known.get(subMesh)?.veil?.listing === this.listing) continue;

      const mesh = masterOf(subMesh.getMesh()) as Mesh;
      this.listVeil(subMesh, material, mesh);
      for (let copy = 0; copy < (mesh.instances?.length ?? 0); copy++)
        this.listVeil(subMesh, material, mesh.instances[copy]);
    }
  }

  private listVeil(subMesh: SubMesh, material: Material, mesh: AbstractMesh): void {
    if (this.sources.roleOf(mesh, material) || this.sight.drawerIfSeen(mesh) !== subMesh.getMesh()) return;
    if (this.coverage.meets(mesh, material)) this.add(subMesh, material, mesh, "veil");
  }

  private add(subMesh: SubMesh, material: Material, mesh: AbstractMesh, role: Role): void {
    const group = subMesh.getMesh().renderingGroupId;
    if (group < this.first || group >= this.end) return;

    let roles = this.known.get(subMesh);
    if (!roles) this.known.set(subMesh, (roles = { selected: null, emissive: null, veil: null }));
    const piece = (roles[role] ??= new Piece(subMesh, role));
    if (piece.listing !== this.listing && !this.start(piece, material, mesh)) return;
    piece.members.push(mesh);
  }

  /** Returns false for what the camera cannot draw yet: that has no light, and takes none. */
  private start(piece: Piece, material: Material, mesh: AbstractMesh): boolean {
    const { scene } = this;
    const { subMesh } = piece;
    // Babylon's answer is not always a boolean.
    const blends = !!material.needAlphaBlendingForMesh(subMesh.getMesh());
    const isPeeled = blends && scene.useOrderIndependentTransparency;
    if (!isPeeled && !(subMesh.effect ?? material.getEffect())?.isReady()) return false;

    piece.listing = this.listing;
    piece.frame = scene.getFrameId();
    empty(piece.members);
    piece.material = material;
    piece.blends = blends;
    piece.group = subMesh.getMesh().renderingGroupId;
    piece.isInstanced = drawsInstances(subMesh);
    if (piece.isInstanced) this.withBuffers.add(piece);
    if (blends) this.addBlended(piece, mesh);
    else this.opaque[this.opaqueCount++] = piece;
    return true;
  }

  private addBlended(piece: Piece, mesh: AbstractMesh): void {
    const eye = this.scene.activeCamera!.globalPosition;
    piece.distance = Vector3.Distance(piece.subMesh.getBoundingInfo().boundingSphere.centerWorld, eye);
    piece.memberDistance = Vector3.Distance(mesh.getBoundingInfo().boundingSphere.centerWorld, eye);
    this.blended[this.blendedCount++] = piece;
  }

  private releaseIfIdle(piece: Piece): void {
    if (this.scene.getFrameId() - piece.frame < IDLE_FRAMES) return;
    piece.releaseBuffers();
    this.withBuffers.delete(piece);
  }
}
