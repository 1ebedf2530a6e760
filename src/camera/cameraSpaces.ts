import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { dropTemporalHistory } from "../babylon/cameraPasses.js";
import { peelingRenderPassIds } from "../babylon/prePass.js";
import type { MaterialSpaces } from "../color/materialSpaces.js";
import type { MaterialSpace } from "../color/spaceDefines.js";

/** Knows the render passes in which a camera draws: its own, its output target's, and those of depth peeling. */
export class CameraSpaces {
  /** The output target's render pass that each camera has taken over, to hand back when it gets another. */
  private readonly outputs = new WeakMap<Camera, number>();

  /** The output target that each camera last drew to. */
  private readonly lastTargets = new WeakMap<Camera, object | null>();

  constructor(
    private readonly scene: Scene,
    private readonly materials: MaterialSpaces,
  ) {}

  spaceOf(eye: Camera): MaterialSpace {
    return this.materials.spaceOf(eye.renderPassId);
  }

  /** Whether the camera could switch without waiting for a shader. Starts those that are missing. */
  rehearse(eye: Camera, space: MaterialSpace): boolean {
    if (space === this.spaceOf(eye)) return true;
    const ids = [eye.renderPassId, this.outputOf(eye) ?? [], peelingRenderPassIds(this.scene) ?? []].flat();
    return ids.map((id) => this.materials.rehearse(id, space)).every(Boolean);
  }

  set(eye: Camera, space: MaterialSpace, drawsNext = true): void {
    const { materials, outputs } = this;
    if (space !== this.spaceOf(eye)) dropTemporalHistory(this.scene);
    // With a prepass, Babylon draws in the camera's own render pass whatever the target.
    materials.set(eye.renderPassId, space, drawsNext);

    const output = space === "plain" ? null : this.outputOf(eye);
    const previous = outputs.get(eye);
    if (previous !== undefined && previous !== output) materials.set(previous, "plain", drawsNext && space === "plain");
    if (output === null) return void outputs.delete(eye);
    outputs.set(eye, output);
    materials.set(output, space, drawsNext);
  }

  /** Notes the camera's output target, and returns whether it is a new one. A screenshot's gets a single frame. */
  meetsNewTarget(eye: Camera): boolean {
    const target = eye.outputRenderTarget;
    const isNew = !!target && target !== this.lastTargets.get(eye);
    this.lastTargets.set(eye, target);
    return isNew;
  }

  /** For a camera that is going away, and its own render pass with it. */
  forget(eye: Camera): void {
    this.materials.forget(eye.renderPassId);
    this.set(eye, "plain", false);
  }

  /** All cameras share the render passes of depth peeling, so these follow the one that is about to draw. */
  setPeeling(space: MaterialSpace): void {
    const ids = peelingRenderPassIds(this.scene);
    for (let index = 0; ids && index < ids.length; index++) this.materials.set(ids[index], space);
  }

  /** Whether the camera must draw in its own render pass, since its output target's serves other cameras too. */
  avoidsOutputPass(eye: Camera): boolean {
    return !!eye.outputRenderTarget && this.spaceOf(eye) !== "plain" && !this.outputs.has(eye);
  }

  private outputOf(eye: Camera): number | null {
    const target = eye.outputRenderTarget;
    if (!target) return null;

    const { cameras } = this.scene;
    for (let index = 0; index < cameras.length; index++) {
      const other = cameras[index];
      if (other.outputRenderTarget === target && (other.rigParent ?? other) !== (eye.rigParent ?? eye)) return null;
    }
    return target.renderPassId;
  }
}
