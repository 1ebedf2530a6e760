import { BoundingSphere } from "@babylonjs/core/Culling/boundingSphere.js";
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";

/** For a mesh, its oriented bounding box is used. */
export type VolumeBounds = AbstractMesh | BoundingSphere;

/** The squared distance from a point to the bounds, and 0 inside. A mesh's world matrix must be up to date. */
export function distanceSquared(point: Vector3, bounds: VolumeBounds): number {
  if (bounds instanceof BoundingSphere) {
    const { x, y, z } = bounds.centerWorld;
    return (
      Math.max(0, Math.sqrt((point.x - x) ** 2 + (point.y - y) ** 2 + (point.z - z) ** 2) - bounds.radiusWorld) ** 2
    );
  }
  const { center, extendSize } = bounds.getBoundingInfo().boundingBox;
  const m = bounds.getWorldMatrix().m;
  // This starts as the vector from the box's centre to the point. The loop subtracts the part inside the box.
  let x = point.x - (center.x * m[0] + center.y * m[4] + center.z * m[8] + m[12]);
  let y = point.y - (center.x * m[1] + center.y * m[5] + center.z * m[9] + m[13]);
  let z = point.z - (center.x * m[2] + center.y * m[6] + center.z * m[10] + m[14]);
  for (let row = 0; row < 12; row += 4) {
    const extent = row === 0 ? extendSize.x : row === 4 ? extendSize.y : extendSize.z;
    const along =
      (x * m[row] + y * m[row + 1] + z * m[row + 2]) / (m[row] ** 2 + m[row + 1] ** 2 + m[row + 2] ** 2 || 1);
    const covered = Math.max(-extent, Math.min(extent, along));
    x -= covered * m[row];
    y -= covered * m[row + 1];
    z -= covered * m[row + 2];
  }
  const squared = x * x + y * y + z * z;
  // World matrices are 32-bit, so a rotated box leaves a rounding error even for a point inside.
  return squared < 1e-8 ? 0 : squared;
}

/** How much of a volume applies at a squared distance: 1 inside, falling to 0 at the blend distance. */
export function falloff(squared: number, blendDistance: number): number {
  return squared === 0 ? 1 : Math.max(0, 1 - squared / blendDistance ** 2);
}
