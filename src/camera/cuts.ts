import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { MaterialSpaces } from "../color/materialSpaces.js";

/** Cameras that take turns within this many frames, as those of several canvases do, all count as drawing. */
const TURN_FRAMES = 30;

/**
 * Without us all cameras share their programs, so a cut from one to another loses no mesh. This keeps it so where the
 * two draw in different colour spaces.
 */
export class Cuts {
  private readonly lastFrames = new WeakMap<Camera, number>();
  /** The render pass of the last frame's first camera, or null if that frame came before us. */
  private before: number | null = null;
  private present: number | null = null;
  private frame = -1;

  constructor(
    private readonly scene: Scene,
    private readonly materials: MaterialSpaces,
  ) {}

  /** For each camera or eye that is about to draw, once its colour space is set. */
  meet(eye: Camera): void {
    const frame = this.scene.getFrameId();
    if (frame !== this.frame) {
      this.frame = frame;
      this.before = this.present;
      this.present = renderPassOf(eye);
    }

    const lastFrame = this.lastFrames.get(eye) ?? -Infinity;
    this.lastFrames.set(eye, frame);
    if (frame - lastFrame <= TURN_FRAMES) return;

    const earlier = this.before === null ? this.scene.cameras.map(renderPassOf) : [this.before];
    for (const renderPassId of earlier) this.materials.carryOver(renderPassId, eye.renderPassId, eye.layerMask);
  }
}

function renderPassOf(camera: Camera): number {
  return (camera.outputRenderTarget ?? camera).renderPassId;
}
