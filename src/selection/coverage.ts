import type { Material } from "@babylonjs/core/Materials/material.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** The screen is split into this many cells on a side, so that a row fits the bits of one number. */
const CELLS = 32;

/** Roughly where on the screen light has been drawn, so that glass elsewhere need not draw again. */
export class Coverage {
  private readonly rows = new Int32Array(CELLS);
  private columns = 0;
  private bottom = 0;
  private top = 0;

  constructor(private readonly scene: Scene) {}

  clear(): void {
    this.rows.fill(0);
  }

  add(mesh: AbstractMesh, material: Material): void {
    this.measure(mesh, material);
    for (let row = this.bottom; row <= this.top; row++) this.rows[row] |= this.columns;
  }

  overlaps(mesh: AbstractMesh, material: Material): boolean {
    this.measure(mesh, material);
    for (let row = this.bottom; row <= this.top; row++) if (this.rows[row] & this.columns) return true;
    return false;
  }

  private measure(mesh: AbstractMesh, material: Material): void {
    this.columns = -1;
    this.bottom = 0;
    this.top = CELLS - 1;
    if (!staysInBounds(mesh, material)) return;

    const corners = mesh.getBoundingInfo().boundingBox.vectorsWorld;
    const { m } = this.scene.getTransformMatrix();
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let index = 0; index < corners.length; index++) {
      const { x, y, z } = corners[index];
      const w = x * m[3] + y * m[7] + z * m[11] + m[15];
      if (!(w > 0)) return;
      const across = (x * m[0] + y * m[4] + z * m[8] + m[12]) / w;
      const up = (x * m[1] + y * m[5] + z * m[9] + m[13]) / w;
      left = Math.min(left, across);
      right = Math.max(right, across);
      bottom = Math.min(bottom, up);
      top = Math.max(top, up);
    }

    this.columns = (-1 << cellOf(left)) & (-1 >>> (CELLS - 1 - cellOf(right)));
    this.bottom = cellOf(bottom);
    this.top = cellOf(top);
  }
}

function cellOf(position: number): number {
  return Math.min(Math.max(Math.floor(((position + 1) * CELLS) / 2), 0), CELLS - 1);
}

/** Bones, morphs and a user's vertex shader can put a surface anywhere. */
function staysInBounds(mesh: AbstractMesh, material: Material): boolean {
  const { morphTargetManager, bakedVertexAnimationManager } =
    (mesh as { sourceMesh?: AbstractMesh }).sourceMesh ?? mesh;
  if (mesh.skeleton || morphTargetManager || bakedVertexAnimationManager) return false;
  if (mesh.doNotSyncBoundingInfo || mesh.hasThinInstances || material.pointsCloud) return false;
  const kind = material.getClassName();
  return kind === "StandardMaterial" || kind === "PBRMaterial";
}
