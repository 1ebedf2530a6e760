import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { announcePassOrder, passesOf } from "../babylon/cameraPasses.js";
import { activeViewOf } from "../babylon/canvas.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import type { MaterialSpace } from "../color/materialOutput.js";
import { BYTE } from "../gpu/device.js";
import { changesPicture, needsPyramid, type StackEntry } from "../gpu/effectDrawing.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import { View, type Look, type ViewOwner } from "../gpu/view.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import type { Background } from "./background.js";
import { CameraPicture, type PictureInputs } from "./cameraPicture.js";
import type { StageMaker } from "./drawPhase.js";
import { FloatPromotion } from "./floatPromotion.js";
import { whyNoPasses } from "./headsets.js";
import { Placement } from "./placement.js";

/** What a chain needs of its pipeline. */
export interface ChainSource extends ViewOwner {
  /** A new array whenever the effects change. */
  stack(): readonly StackEntry[];
  readonly ownLook: Look;
  lookFor(camera: Camera): Look;
  selectionStageFor(view: View): StageMaker;
}

/** One pipeline on one camera: it keeps the passes of that camera's picture on the camera's list, with their targets. */
export class CameraChain {
  /** The colour mode that the settings ask for, or null for no passes at all. */
  wantedMode: ColorMode | null = null;
  /** The mode in force. It lags while old programs would spoil the wanted one. */
  mode: ColorMode | null = null;
  /** Whether the camera draws in a way that no pass can follow. */
  isBarred = false;
  readonly view: View;
  readonly placement: Placement;
  readonly picture: CameraPicture;

  private readonly promotion: FloatPromotion;
  private readonly inputs: PictureInputs;
  /** Whether a number alone could bring the passes back. */
  private dormant = false;
  /** Set for good once the driver has rejected what no picture can do without. */
  private broken = false;
  private plannedFrame = -Infinity;

  constructor(
    private readonly source: ChainSource,
    readonly camera: Camera,
    background: Background,
  ) {
    const view = (this.view = new View(camera.getScene(), source));
    this.placement = new Placement(camera);
    const selection = source.selectionStageFor(view);
    this.picture = new CameraPicture(view, camera, this.placement, background, selection);
    this.promotion = new FloatPromotion(camera, source.device);
    this.inputs = { eye: camera, stack: [], mode: "ldr", space: "untouched" };
  }

  /** As of the last plan. */
  get isSettled(): boolean {
    return this.mode === this.wantedMode && this.view.ready && this.view.programs.settled;
  }

  /** Takes this frame's settings. */
  readLook(): void {
    const look = (this.view.look = this.source.lookFor(this.camera));
    const stack = (this.inputs.stack = this.source.stack());
    let active = look.bloom.enabled;
    this.dormant = false;
    for (let index = 0; index < stack.length; index++) {
      const values = look.valuesOf(stack[index].settings);
      active ||= changesPicture(stack[index], values);
      this.dormant ||= values.enabled === true;
    }

    const obstacle = whyNoPasses(this.camera);
    this.isBarred = obstacle !== null;
    if (obstacle && active) this.source.warnOnce("headset", obstacle);
    this.dormant &&= !obstacle;

    const mode = this.source.device.whyOnlyLdr ? "ldr" : look.bloom.colorMode;
    this.wantedMode = active && !obstacle && !this.broken ? mode : null;
  }

  /** Starts the programs that the wanted mode needs, and returns whether all is there. The camera stays as it is. */
  precompile(eye: Camera, space: MaterialSpace): boolean {
    this.list(eye, this.wantedMode, space, false);
    return this.picture.drawPhase.precompile() && this.view.ready && this.view.programs.settled;
  }

  /** Brings passes and targets in line with the look. Returns false if the chain has had to give up. */
  plan(eye: Camera, space: MaterialSpace): boolean {
    const { view, picture, placement } = this;
    const works = this.list(eye, this.mode, space, true);
    this.broken ||= !works;
    this.plannedFrame = view.scene.getFrameId();

    view.changed = placement.place(picture.main, picture.tail) || view.changed;
    const draws = picture.main.length > 0;
    // Rig cameras made after the passes were attached, as in WebXR, start without them.
    if (draws && !passesOf(eye).includes(picture.composite)) announcePassOrder(this.camera);
    this.promotion.update(draws && view.sceneSpace !== "gamma" ? (placement.toneMapper ?? picture.composite) : null);
    picture.drawPhase.commit();
    picture.effects.dropAllBut(this.inputs.stack);

    const screen = activeViewOf(view.engine) ?? eye;
    if (draws || !this.dormant) view.changed = view.targets.commit(screen, this.plannedFrame) || view.changed;
    if (view.changed) renewSnapshot(view.engine);
    view.changed = false;
    return works;
  }

  /** False if the camera's size or list has changed since the frame began. */
  isPlannedFor(eye: Camera): boolean {
    const { scene, width, height } = this.view;
    const sameSize = width === widthOf(eye) && height === heightOf(eye);
    return this.plannedFrame === scene.getFrameId() && sameSize && this.placement.isIntact;
  }

  /** A camera that does not draw gives its targets back, and gets them again with its next frame. */
  releaseIfIdle(): void {
    if (this.view.scene.getFrameId() - this.plannedFrame === IDLE_FRAMES) this.rest();
  }

  rest(): void {
    this.leaveCamera();
    this.releaseTargets();
  }

  releaseTargets(): void {
    this.picture.drawPhase.releaseTargets();
    this.view.targets.release();
  }

  dispose(): void {
    this.leaveCamera();
    this.picture.dispose();
    this.view.dispose();
  }

  private leaveCamera(): void {
    const { picture, placement } = this;
    picture.listNothing();
    placement.readList(false);
    if (placement.place(picture.main, picture.tail)) renewSnapshot(this.view.engine);
    this.promotion.update(null);
  }

  /** Lists the best picture that the driver's verdicts leave. Returns false if that is the plain one, against the look. */
  private list(eye: Camera, mode: ColorMode | null, space: MaterialSpace, block: boolean): boolean {
    const { view, picture, inputs } = this;
    view.width = widthOf(eye);
    view.height = heightOf(eye);
    view.dithers = (eye.outputRenderTarget?.textureType ?? BYTE) === BYTE;
    inputs.eye = eye;
    inputs.space = space;
    this.placement.readList(mode !== "ldr");

    // Effects and the composite step around a rejected program once they know of it. The halo has to go whole.
    for (let attempt = 0; mode && attempt < 4; attempt++) {
      inputs.mode = mode;
      view.ready = true;
      picture.list(inputs, needsPyramid(view.look, inputs.stack) && attempt < 2);
      if (picture.canDraw(block)) return true;
    }
    view.ready = true;
    picture.listNothing();
    return !mode;
  }
}

// Both back ends truncate viewports.

function widthOf(camera: Camera): number {
  const full = camera.outputRenderTarget?.getRenderWidth() ?? camera.getEngine().getRenderWidth(true);
  return Math.max(1, Math.floor(full * camera.viewport.width));
}

function heightOf(camera: Camera): number {
  const full = camera.outputRenderTarget?.getRenderHeight() ?? camera.getEngine().getRenderHeight(true);
  return Math.max(1, Math.floor(full * camera.viewport.height));
}
