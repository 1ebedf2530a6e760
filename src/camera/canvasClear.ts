import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BLEND_OFF } from "../babylon/constants.js";
import { passesOf } from "../babylon/cameraPasses.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import { unwrap } from "../babylon/unwrap.js";
import { Pass } from "../gpu/pass.js";

/**
 * Moves the scene's clear of the canvas to just before the pass that covers it. A tile-based GPU would otherwise store
 * the cleared canvas at the start of the frame, and load it again for that pass.
 */
export class CanvasClear {
  /** The first camera of this frame, if its last pass covers the canvas. */
  private camera: Camera | null = null;
  /** Whether the scene's `autoClear` and `autoClearDepthAndStencil` are off for the moment. */
  private isHolding = false;
  private clearsDepth = false;
  private isDue = false;
  private wasMoved = false;
  private pass: Pass | null = null;

  constructor(private readonly scene: Scene) {}

  /** Comes after the cameras have been planned. */
  plan(firstCamera: Camera | null): void {
    this.camera = firstCamera && this.coveringPassOf(firstCamera) ? firstCamera : null;
    if (this.wasMoved !== !!this.camera) renewSnapshot(this.scene.getEngine());
    this.wasMoved = !!this.camera;
  }

  /** Comes just before the scene would clear. */
  hold(): void {
    const { scene } = this;
    if (!this.camera || this.isDue || !scene.autoClear) return;
    this.isHolding = this.isDue = true;
    this.clearsDepth = scene.autoClearDepthAndStencil;
    scene.autoClear = scene.autoClearDepthAndStencil = false;
  }

  /** Comes first for each camera, so that the app never sees the switches off. */
  restoreAutoClear(): void {
    if (!this.isHolding) return;
    this.isHolding = false;
    this.scene.autoClear = true;
    this.scene.autoClearDepthAndStencil = this.clearsDepth;
  }

  /**
   * Comes just before the camera binds its target. If its passes have changed since the frame began, the canvas is
   * cleared now.
   */
  beginCamera(eye: Camera): void {
    const { camera } = this;
    this.camera = null;
    if (!this.isDue) return;
    this.pass = eye === camera ? this.coveringPassOf(eye) : null;
    if (this.pass) this.pass.beforeDraw = this.clear;
    else this.clear();
  }

  endFrame(): void {
    this.restoreAutoClear();
    this.camera = null;
    if (this.isDue && !this.scene.isDisposed) this.clear();
  }

  private readonly clear = (): void => {
    const engine = this.scene.getEngine();
    if (this.pass) this.pass.beforeDraw = null;
    this.pass = null;
    this.isDue = false;
    // WebGL clears depth only where it may write it.
    engine.setDepthWrite(true);
    engine.clear(this.scene.clearColor, true, this.clearsDepth, this.clearsDepth);
  };

  private coveringPassOf(camera: Camera): Pass | null {
    const { scene } = this;
    const { x, y, width, height } = camera.viewport;
    if (!scene.postProcessesEnabled || scene.prePassRenderer || x !== 0 || y !== 0 || width !== 1 || height !== 1)
      return null;
    if (camera.outputRenderTarget || camera.isIntermediate || camera.rigCameras.length > 0) return null;

    const passes = passesOf(camera);
    const last = unwrap(passes[passes.length - 1]);
    return last instanceof Pass && last.alphaMode === BLEND_OFF ? last : null;
  }
}
