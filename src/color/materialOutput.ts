import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BLEND_OFF } from "../babylon/constants.js";
import { keepAlphaMarks } from "../babylon/alphaMarks.js";
import { usesAlphaToCoverage } from "../babylon/canvas.js";
import { MaterialPrograms, type ProgramListener } from "../babylon/materialPrograms.js";
import { CURVE_UNIFORM, OUTPUT_UNIFORM } from "../babylon/outputSwitch.js";
import { peelingRenderPassIds } from "../babylon/prePass.js";
import { boundTarget } from "../babylon/renderTargets.js";
import { unwrap } from "../babylon/unwrap.js";
import { Subscriptions } from "../subscriptions.js";
import type { MixedPicture } from "./mixedPicture.js";
import { OldPrograms } from "./oldPrograms.js";
import { OwnImageProcessing } from "./ownImageProcessing.js";

/**
 * What materials draw for a camera.
 *
 * - `"untouched"`: whatever they do without us.
 * - `"linearLight"`: their light, before any image processing.
 * - `"extended"`: gamma values up to white, which blend and sit beside sprites as on a canvas, and linear light above
 *   it.
 * - `"mixed"`: what a `MixedPicture` holds.
 */
export type MaterialSpace = "untouched" | "linearLight" | "extended" | "mixed";

/** As shaders/glsl/material/light.glsl lists them. */
const OUTPUT_MODES: Record<MaterialSpace, number> = { untouched: 0, linearLight: 1, extended: 2, mixed: 3 };
/** The mode of an opaque draw into a mixed picture, which stores its light and marks it in alpha. */
const MARKING_MODE = 4;

/**
 * Tells a scene's materials, draw by draw, what to put out. Other cameras and render targets get what they would
 * without us.
 */
export class MaterialOutput implements ProgramListener {
  readonly oldPrograms: OldPrograms;
  /** Set while meshes are drawn again for their light alone, in whichever render pass. */
  isRedrawing = false;

  private readonly engine: AbstractEngine;
  private readonly programs: MaterialPrograms;
  private readonly ownProcessing: OwnImageProcessing;
  private readonly subscriptions = new Subscriptions();
  private stopKeepingMarks: (() => void) | null = null;
  private drewWhileCompiling = false;
  /** Another scene's, if this one is rendered from inside that scene's camera. */
  private outerListener: ProgramListener | null = null;

  private camera: Camera | null = null;
  private space: MaterialSpace = "untouched";
  private picture!: MixedPicture;
  /** Known once the camera's meshes begin to draw. */
  private sceneTarget: RenderTargetWrapper | null = null;
  /** The last program that may mark alpha. */
  private marking: Effect | null = null;

  constructor(private readonly scene: Scene) {
    this.engine = unwrap(scene.getEngine());
    this.programs = MaterialPrograms.acquire(this.engine);
    this.oldPrograms = new OldPrograms(scene, this.programs);
    this.ownProcessing = new OwnImageProcessing(scene, (program) => this.keepOwnLook(program));

    this.subscriptions.on(scene.onBeforeDrawPhaseObservable, () => {
      if (this.marksAlpha) this.sceneTarget = boundTarget(this.engine);
    });
    // A restored context comes with a new alpha state, which needs the patch again.
    this.subscriptions.on(this.engine.onContextRestoredObservable, () => this.unpatchBlending());
  }

  beginCamera(camera: Camera, space: MaterialSpace, picture: MixedPicture): void {
    this.camera = camera;
    this.space = space;
    this.picture = picture;
    this.sceneTarget = null;
    this.isRedrawing = false;
    this.marking = null;
    if (this.programs.listener !== this) this.outerListener = this.programs.listener;
    this.programs.listener = this;
    if (!this.marksAlpha) return;

    this.stopKeepingMarks ??= keepAlphaMarks(
      this.engine,
      () => this.marksAlpha && this.drawsIntoSceneTarget,
      (source, destination) => this.onBlending(source, destination),
    );
    // Babylon would not set the factors of the present mode again.
    this.engine.setAlphaMode(BLEND_OFF, true);
  }

  endCamera(): void {
    if (this.marksAlpha) this.engine.setAlphaMode(BLEND_OFF, true);
    if (this.space === "mixed") this.picture.awaitsMaterials &&= this.drewWhileCompiling;
    this.drewWhileCompiling = false;
    if (this.programs.listener === this) this.programs.listener = this.outerListener;
    this.outerListener = null;
    this.camera = null;
    this.space = "untouched";
  }

  switchOn(program: Effect): boolean {
    const { space } = this;
    if (!this.isRedrawing && !this.drawsForCamera) return false;

    const mode = OUTPUT_MODES[space === "mixed" ? "extended" : space];
    if (space === "mixed" && !this.isRedrawing)
      this.startMixed(program, this.marksAlpha && !usesAlphaToCoverage(this.engine));
    else program.setFloat4(OUTPUT_UNIFORM, mode, this.picture.peakForMaterials, 0, 0);
    return true;
  }

  onPreviousProgram(): void {
    this.drewWhileCompiling = true;
  }

  onOldProgram(wrapper: DrawWrapper): void {
    if (this.drawsForCamera) this.oldPrograms.add(wrapper, this.blends || this.marksAlpha);
  }

  dispose(): void {
    this.endCamera();
    this.unpatchBlending();
    this.subscriptions.dispose();
    this.ownProcessing.dispose();
    this.oldPrograms.dispose();
    this.programs.release();
  }

  private unpatchBlending(): void {
    this.stopKeepingMarks?.();
    this.stopKeepingMarks = null;
  }

  private get marksAlpha(): boolean {
    return this.space === "mixed" && this.picture.marksAlpha;
  }

  private get blends(): boolean {
    return this.engine.getAlphaMode() !== BLEND_OFF;
  }

  /** Mirrors and other render targets draw in between, each in a render pass of its own. */
  private get drawsForCamera(): boolean {
    const { camera } = this;
    const id = this.engine.currentRenderPassId;
    if (id === camera?.renderPassId || id === camera?.outputRenderTarget?.renderPassId) return true;
    return !!camera && !!peelingRenderPassIds(this.scene)?.includes(id);
  }

  private get drawsIntoSceneTarget(): boolean {
    return this.sceneTarget ? boundTarget(this.engine) === this.sceneTarget : this.drawsForCamera;
  }

  /** The composite cannot apply a material's own image processing, so that material puts out finished colours. */
  private keepOwnLook(program: Effect): void {
    const isAuto = this.space === "extended" || this.space === "mixed";
    if (isAuto && !this.isRedrawing && this.drawsForCamera) this.startMixed(program, false);
  }

  private startMixed(program: Effect, mayMark: boolean): void {
    const { engine, blends } = this;
    const { markingModeFor } = this.picture;
    this.marking = mayMark && (!blends || markingModeFor) ? program : null;
    this.sendMixed(program, mayMark && !blends ? MARKING_MODE : OUTPUT_MODES.mixed);
    if (!blends || !markingModeFor) return;

    // The blend factors depend on the program, and Babylon would not set those of the present mode again.
    const alphaMode = engine.getAlphaMode();
    engine.setAlphaMode(BLEND_OFF, true);
    engine.setAlphaMode(alphaMode, true);
  }

  /**
   * Particles, effect layers and some apps choose their blending after their program. Returns whether it still marks.
   */
  private onBlending(source: number, destination: number): boolean {
    const { marking } = this;
    if (!marking || !this.programs.reopen(marking)) return false;
    const mode = this.picture.markingModeFor?.(marking, source, destination);
    this.sendMixed(marking, mode || OUTPUT_MODES.mixed);
    return !!mode;
  }

  private sendMixed(program: Effect, mode: number): void {
    const { curve, white, peakForMaterials } = this.picture;
    program.setFloat4(OUTPUT_UNIFORM, mode, peakForMaterials, white, curve.black);
    program.setFloat4(CURVE_UNIFORM, curve.linear, curve.square, curve.shoulder, curve.topLight);
  }
}
