import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { canRunPasses } from "../babylon/cameraPasses.js";
import { activeViewOf } from "../babylon/canvas.js";
import { supportedColorMode } from "../babylon/colorModes.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import { listWithFallbacks } from "../bloom/fallbacks.js";
import type { MaterialSpace } from "../color/materialOutput.js";
import { BYTE } from "../gpu/device.js";
import { changesPicture, findEnabled, needsPyramid, type BlendedMode, type StackEntry } from "../gpu/effectDrawing.js";
import { PlanRecord } from "../gpu/planRecord.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import { View, type Look, type ViewOwner } from "../gpu/view.js";
import { hasShaders, lazyWgsl } from "../gpu/coreShaders.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import type { Background } from "./background.js";
import { CameraPicture } from "./cameraPicture.js";
import type { SelectionSource } from "./drawPhase.js";
import { FloatPromotion } from "./floatPromotion.js";
import { headroomOf } from "./headroom.js";
import { whyNoPasses } from "./headsets.js";
import { Placement } from "./placement.js";
import { TransientScene } from "./transientScene.js";

/** What a chain needs of its pipeline. */
export interface ChainSource extends ViewOwner {
  /** The pipeline's settings without any volume. */
  readonly ownLook: Look;
  /** A new array whenever the effects change. */
  stack(): readonly StackEntry[];
  lookFor(camera: Camera): Look;
  selectionFor(view: View): SelectionSource;
}

/**
 * One pipeline on one camera: it keeps the passes of that camera's picture on the camera's list, with their targets.
 */
export class CameraChain {
  /** The colour mode that the settings ask for, or null for no passes at all. */
  wantedMode: ColorMode | null = null;
  /** The mode in force. It lags while the materials cannot draw the wanted one. */
  mode: ColorMode | null = null;
  /** Headroom, AgX and auto exposure leave finished colours alone, so they need a mixed picture in any scene. */
  needsMixedPicture = false;
  /** What this chain's own effects ask of the materials. */
  markingModeFor: BlendedMode | undefined;
  isExposed = false;
  readonly view: View;
  readonly placement: Placement;
  readonly picture: CameraPicture;

  private readonly promotion: FloatPromotion;
  private readonly transient: TransientScene;
  private readonly record: PlanRecord;
  private stack: readonly StackEntry[] = [];
  /** An effect is enabled but neutral, so its targets are kept. */
  private keepsTargets = false;
  /** Set for good once a shader that every picture needs has failed to compile. */
  private hasGivenUp = false;
  private plannedFrame = -Infinity;

  constructor(
    private readonly source: ChainSource,
    scene: Scene,
    readonly camera: Camera,
    background: Background,
  ) {
    const view = (this.view = new View(scene, source));
    this.placement = new Placement(camera);
    this.picture = new CameraPicture(view, camera, this.placement, background, source.selectionFor(view));
    this.promotion = new FloatPromotion(camera, source.device);
    this.transient = new TransientScene(view);
    this.record = new PlanRecord(view.engine);
  }

  /** Whether the last plan shows the settings in full. */
  isReady(): boolean {
    return this.mode === this.wantedMode && this.hasLoaded;
  }

  /** Takes this frame's settings. */
  readLook(): void {
    const look = (this.view.look = this.source.lookFor(this.camera));
    this.stack = this.source.stack();
    this.view.headroom = headroomOf(this.camera, this.view);
    this.markingModeFor = findEnabled(look, this.stack, "markingModeFor")?.drawing.markingModeFor;
    this.isExposed = !!findEnabled(look, this.stack, "createMeter");
    this.needsMixedPicture = this.view.headroom > 1 || !!this.markingModeFor;
    let changesAnything = look.bloom.enabled || this.view.headroom > 1;
    let hasEffects = false;
    for (const effect of this.stack) {
      const values = look.valuesOf(effect.settings);
      changesAnything ||= changesPicture(effect, values);
      hasEffects ||= values.enabled === true;
    }

    const obstacle = whyNoPasses(this.camera);
    if (obstacle && changesAnything) this.source.warnOnce("headset", obstacle);
    this.keepsTargets = hasEffects && !obstacle;

    const mode = this.source.device.whyOnlyLdr ? "ldr" : supportedColorMode(look.bloom.colorMode);
    const canDraw = !obstacle && !this.hasGivenUp && hasShaders(this.view.engine);
    this.wantedMode = changesAnything && canDraw && canRunPasses(this.camera) ? mode : null;
  }

  /** Starts the programs that the wanted mode needs, and returns whether all is there. The camera stays as it is. */
  precompile(eye: Camera, space: MaterialSpace): boolean {
    this.list(eye, this.wantedMode, space, false);
    return this.picture.drawPhase.precompile() && this.hasLoaded;
  }

  /** Brings passes and targets in line with the look. Returns false if the chain has had to give up. */
  plan(eye: Camera, space: MaterialSpace): boolean {
    const { view, picture, placement } = this;
    const works = this.list(eye, this.mode, space, true);
    this.hasGivenUp ||= !works;
    this.plannedFrame = view.scene.getFrameId();

    const moved = placement.place(eye, picture.main, picture.afterToneMapper);
    const draws = picture.main.length > 0;
    this.promotion.update(draws && view.sceneSpace !== "gamma" ? (placement.toneMapper ?? picture.composite) : null);
    picture.releaseUnlisted(this.stack);
    this.transient.follow(draws && view.look.bloom.transientTargets && picture.drawsSceneOnce ? picture.main : null);

    const screen = activeViewOf(view.engine) ?? eye;
    const reallocated = (draws || !this.keepsTargets) && view.targets.commit(screen, this.plannedFrame);
    this.record.compare(picture.lists, moved || reallocated, picture);
    return works;
  }

  /** Comes once a frame, after all cameras have been planned. */
  endPlanning(): void {
    // A camera that does not draw gives its targets back, and gets them again with its next frame.
    if (this.view.scene.getFrameId() - this.plannedFrame === IDLE_FRAMES) this.release();
    this.placement.notifyPrePass();
  }

  /** False if the camera's size or list has changed since the frame began. */
  isPlannedFor(eye: Camera): boolean {
    const { scene, width, height } = this.view;
    const sameSize = width === widthOf(eye) && height === heightOf(eye);
    return this.plannedFrame === scene.getFrameId() && sameSize && this.placement.isIntact;
  }

  /** Leaves the camera as it is without us, until the next plan. */
  switchOff(): void {
    this.mode = null;
    this.release();
  }

  releaseTargets(): void {
    this.picture.drawPhase.releaseTargets();
    this.view.targets.release();
  }

  dispose(): void {
    this.leaveCamera();
    this.placement.notifyPrePass();
    this.picture.dispose();
    this.view.dispose();
  }

  private get hasLoaded(): boolean {
    return (hasShaders(this.view.engine) || !lazyWgsl.isLoading) && this.picture.isReady();
  }

  private release(): void {
    this.leaveCamera();
    this.releaseTargets();
  }

  private leaveCamera(): void {
    this.picture.listNothing();
    if (this.placement.removePasses()) renewSnapshot(this.view.engine);
    this.promotion.update(null);
    this.transient.follow(null);
  }

  /**
   * Returns false if the mode needs passes, and failed shaders leave none. With `block` it waits for their programs.
   */
  private list(eye: Camera, mode: ColorMode | null, space: MaterialSpace, block: boolean): boolean {
    const { view, picture, stack } = this;
    view.width = widthOf(eye);
    view.height = heightOf(eye);
    view.dithers = view.headroom === 1 && (eye.outputRenderTarget?.textureType ?? BYTE) === BYTE;
    this.placement.readList(mode !== "ldr");

    const works =
      mode !== null &&
      listWithFallbacks(needsPyramid(view.look, stack), (hasHalo) => {
        picture.list({ eye, stack, mode, space, hasHalo });
        return picture.canDraw(block);
      });
    if (!works) picture.listNothing();
    return works || mode === null;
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
