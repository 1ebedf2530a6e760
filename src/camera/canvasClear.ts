import type { Scene } from "@babylonjs/core/scene.js";
import { passesOf } from "../babylon/cameraPasses.js";
import { BLEND_OFF } from "../babylon/constants.js";
import { skipSceneClear } from "../babylon/sceneClear.js";
import { unwrap } from "../babylon/unwrap.js";
import { Pass } from "../gpu/pass.js";

/**
 * Moves the scene's clear of the canvas to just before the pass that covers it. A tile-based GPU would otherwise store
 * the cleared canvas at the start of the frame, and load it again for that pass.
 */
export class CanvasClear {
  /**
   * Whether the last frame's first camera still had a covering pass when it bound its target. If an app switches passes
   * off during every frame, the clear stays in its place.
   */
  private wasCovered = false;
  private isFirstCamera = true;
  private isDue = false;
  private clearsDepth = false;
  private pass: Pass | null = null;
  private unpatch?: () => void;

  constructor(private readonly scene: Scene) {}

  /** Comes just before a camera binds its target. If no pass will cover the canvas after all, it is cleared now. */
  beforeBinding(): void {
    if (!this.isFirstCamera) return;
    const pass = this.coveringPass();
    this.wasCovered = !!pass;
    if (pass) this.unpatch ??= skipSceneClear(this.scene, () => this.postpone());
    if (!this.isDue) return;

    if (pass) this.clearBefore(pass);
    else this.clear();
  }

  endCamera(): void {
    this.isFirstCamera = false;
  }

  endFrame(): void {
    this.isFirstCamera = true;
    if (this.isDue && !this.scene.isDisposed) this.clear();
  }

  dispose(): void {
    this.unpatch?.();
  }

  /** Comes in place of the scene's clear, and returns whether that is left for later. */
  private postpone(): boolean {
    const { autoClear, autoClearDepthAndStencil } = this.scene;
    this.clearsDepth = autoClearDepthAndStencil;
    this.isDue = autoClear && this.isFirstCamera && this.wasCovered && !!this.coveringPass();
    return this.isDue;
  }

  private clearBefore(pass: Pass | null): void {
    if (this.pass) this.pass.beforeDraw = null;
    if (pass) pass.beforeDraw = this.clear;
    this.pass = pass;
  }

  private readonly clear = (): void => {
    const engine = this.scene.getEngine();
    this.clearBefore(null);
    this.isDue = false;
    // WebGL clears depth only where it may write it.
    engine.setDepthWrite(true);
    engine.clear(this.scene.clearColor, true, this.clearsDepth, this.clearsDepth);
  };

  /** The active camera's last pass, if it is ours and overwrites the whole canvas. */
  private coveringPass(): Pass | null {
    const { scene } = this;
    const camera = scene.activeCamera;
    if (!camera || !scene.postProcessesEnabled || scene.prePassRenderer) return null;
    // A snapshot must find the same render passes in every frame.
    if (scene.getEngine().snapshotRendering) return null;
    if (camera.outputRenderTarget || camera.isIntermediate || camera.rigCameras.length > 0) return null;
    const { x, y, width, height } = camera.viewport;
    if (x !== 0 || y !== 0 || width !== 1 || height !== 1) return null;

    const last = unwrap(passesOf(camera).at(-1));
    return last instanceof Pass && last.alphaMode === BLEND_OFF ? last : null;
  }
}
