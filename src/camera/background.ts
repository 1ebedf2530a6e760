import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { isOpaque, keepsPicture } from "../babylon/canvas.js";
import { unwrap } from "../babylon/unwrap.js";
import { isAugmentedReality } from "../babylon/webXR.js";

export const TRANSPARENT = new Color4(0, 0, 0, 0);

/** Tells what lies behind the meshes of a scene's cameras. */
export class Background {
  private otherScenesFrames = 0;
  private readonly keepsPicture: boolean;
  private readonly isOpaque: boolean;
  private readonly solid = new Color4();
  readonly dispose: () => void;

  constructor(private readonly scene: Scene) {
    const engine = scene.getEngine();
    this.keepsPicture = keepsPicture(engine);
    this.isOpaque = isOpaque(engine);
    this.noteOtherScenes();
    const observer = engine.onBeginFrameObservable.add(() => this.noteOtherScenes());
    this.dispose = () => engine.onBeginFrameObservable.remove(observer);
  }

  /** Other scenes that draw from now on lie beneath this one's next frame. */
  noteOtherScenes(): void {
    this.otherScenesFrames = this.countOtherScenesFrames();
  }

  /**
   * Whether a camera is meant to draw on top of a picture that is there already: a HUD or weapon camera, or a scene
   * over another or over a map. An inset (picture-in-picture) is not: it gets a background of its own.
   */
  isEarlierPicture(camera: Camera): boolean {
    const { autoClear, autoClearDepthAndStencil } = this.scene;
    if (camera.isRigCamera) return false;
    if (this.coversEarlierCamera(camera)) return true;
    if (autoClear || camera.outputRenderTarget) return false;
    // A WebGL canvas that keeps nothing holds what others have drawn in this frame, such as a map, or else nothing.
    if (!this.keepsPicture && !camera.getEngine().isWebGPU) return true;
    // A scene that keeps even the depth buffer draws into another renderer's picture.
    if (!autoClearDepthAndStencil || this.countOtherScenesFrames() !== this.otherScenesFrames) return true;
    return this.placeOf(camera) > 0;
  }

  /** The colour that a camera's own picture starts from, or null if the last frame's stays. */
  colorFor(camera: Camera, hasOtherPasses: boolean): Color4 | null {
    const { autoClear, clearColor } = this.scene;
    const { outputRenderTarget } = camera;
    if (!autoClear && isAugmentedReality(camera)) return TRANSPARENT;
    // Babylon's passes always clear, so its pipelines turn `autoClear` off.
    if (autoClear || hasOtherPasses)
      return outputRenderTarget ? (outputRenderTarget.clearColor ?? clearColor) : this.onCanvas(clearColor);
    return this.keepsPicture && !outputRenderTarget ? null : TRANSPARENT;
  }

  /** An opaque canvas shows the colour whatever its alpha. Apps also clear with a `Color3`, which has none. */
  private onCanvas(color: Color4): Color4 {
    const isSolid = color.a === undefined || (this.isOpaque && color.a < 1);
    return isSolid ? this.solid.set(color.r, color.g, color.b, 1) : color;
  }

  private coversEarlierCamera(camera: Camera): boolean {
    const cameras = this.scene.activeCameras;
    const own = camera.viewport;
    for (let index = this.placeOf(camera) - 1; index >= 0; index--) {
      const { viewport, outputRenderTarget } = cameras![index];
      const across = own.x <= viewport.x && own.x + own.width >= viewport.x + viewport.width;
      const upright = own.y <= viewport.y && own.y + own.height >= viewport.y + viewport.height;
      if (across && upright && unwrap(outputRenderTarget) === unwrap(camera.outputRenderTarget)) return true;
    }
    return false;
  }

  private placeOf(camera: Camera): number {
    return this.scene.activeCameras?.findIndex((other) => unwrap(other) === camera) ?? 0;
  }

  private countOtherScenesFrames(): number {
    const { scenes } = this.scene.getEngine();
    let frames = 0;
    for (let index = 0; index < scenes.length; index++) {
      if (unwrap(scenes[index]) !== this.scene) frames += scenes[index].getFrameId();
    }
    return frames;
  }
}
