import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { RenderTargetFilter } from "../babylon/renderTargetFilter.js";
import { unwrap } from "../babylon/unwrap.js";
import { Subscriptions } from "../subscriptions.js";
import { Background } from "./background.js";
import type { CameraChain } from "./cameraChain.js";
import { CameraMaterials } from "./cameraMaterials.js";
import { CanvasClear } from "./canvasClear.js";
import { ChainList, eyesOf, NO_CHAINS } from "./chainList.js";

/** What the frame needs of a pipeline. */
export interface FramePipeline {
  /** Is called before planning, while the pipeline may still change its cameras. */
  beforePlan(): void;
  warnOfFrameGraph(): void;
}

const frames = new WeakMap<Scene, Frame>();

/** A scene's frame, from top to bottom. All pipelines of the scene share it, since those on one camera must agree. */
export class Frame {
  readonly materials: CameraMaterials;
  readonly background: Background;
  /** From the plan to the end of `scene.render()`. */
  isUnderWay = false;

  private readonly pipelines: FramePipeline[] = [];
  private readonly chains = new ChainList();
  private readonly renderTargetFilter: RenderTargetFilter;
  private readonly canvasClear: CanvasClear;
  private readonly subscriptions = new Subscriptions();
  private readonly postponed: (() => void)[] = [];
  /** The camera that is drawing, and its chains. */
  private eye: Camera | null = null;
  private drawing = NO_CHAINS;
  private plannedFrameId = -1;

  static join(scene: Scene, pipeline: FramePipeline): Frame {
    const frame = frames.get(scene) ?? new Frame(scene);
    frames.set(scene, frame);
    frame.pipelines.push(pipeline);
    return frame;
  }

  private constructor(private readonly scene: Scene) {
    const { subscriptions } = this;
    this.materials = new CameraMaterials(scene);
    this.background = new Background(scene);
    this.renderTargetFilter = new RenderTargetFilter(scene, (pass) => this.chains.holds(pass), this.beforeBinding);
    this.canvasClear = new CanvasClear(scene);
    // Targets come back empty from a lost context, and without their shared depth.
    subscriptions.on(scene.getEngine().onContextRestoredObservable, () => this.chains.releaseTargets());
    // Under a frame graph, Babylon 8.0 sends none of the events below.
    subscriptions.on(scene.onBeforeAnimationsObservable, () => scene.frameGraph && this.yieldToFrameGraph());

    // 1. Animations and the app's `onBeforeRender` have run, and nothing is bound yet: plan.
    subscriptions.on(scene.onBeforeRenderTargetsRenderObservable, () => this.planFrame());
    // 2. For each camera or eye: check that the plan still holds, and tell the materials what to draw.
    subscriptions.on(scene.onBeforeCameraRenderObservable, (camera) => this.beginCamera(unwrap(camera)));
    // This event comes once before any camera, and again for each camera, shortly before it binds its target.
    subscriptions.on(scene.onAfterRenderTargetsRenderObservable, this.beforeBinding);
    // 3. Babylon draws the meshes, which each chain's `DrawPhase` follows.
    // 4. Babylon runs the camera's passes, ours among them.
    subscriptions.on(scene.onAfterCameraRenderObservable, () => this.endCamera());
    // 5. What was removed during the frame can go.
    subscriptions.on(scene.onAfterRenderObservable, this.end);
  }

  addChain(chain: CameraChain): void {
    this.chains.add(chain);
  }

  removeChain(chain: CameraChain): void {
    if (this.drawing.includes(chain)) this.endDrawing();
    this.chains.remove(chain);
    chain.dispose();
    for (const eye of eyesOf(chain.camera)) if (this.chains.on(eye).length === 0) this.materials.leave(eye);
  }

  /** Starts every compile that the chain's next frame needs, and returns whether all are done. No picture changes. */
  precompile(chain: CameraChain): boolean {
    const answers = eyesOf(chain.camera).map((eye) => {
      // The chain need not have been added yet.
      const chains = [...new Set([...this.chains.on(eye), chain])];
      const space = this.materials.readWantedSpace(chains);
      const hasMaterials = this.materials.precompile(space);
      return chain.precompile(eye, space) && hasMaterials;
    });
    return answers.every(Boolean);
  }

  betweenFrames(action: () => void): void {
    if (this.isUnderWay) this.postponed.push(action);
    else action();
  }

  leave(pipeline: FramePipeline): void {
    this.pipelines.splice(this.pipelines.indexOf(pipeline), 1);
    if (this.pipelines.length > 0) return;

    this.endCamera();
    this.canvasClear.dispose();
    this.subscriptions.dispose();
    this.renderTargetFilter.dispose();
    this.background.dispose();
    this.materials.dispose();
    frames.delete(this.scene);
  }

  private planFrame(): void {
    const { scene, pipelines } = this;
    // The event comes again for each camera.
    if (this.plannedFrameId === scene.getFrameId()) return;
    this.plannedFrameId = scene.getFrameId();
    this.end();
    if (scene.frameGraph) return this.yieldToFrameGraph();

    for (const pipeline of pipelines) pipeline.beforePlan();
    this.isUnderWay = true;
    // A frame that an error cuts short would never reach its end.
    queueMicrotask(this.end);

    this.materials.replaceOldPrograms();
    if (scene.activeCameras?.length) for (const camera of scene.activeCameras) this.planEyes(unwrap(camera));
    else if (scene.activeCamera) this.planEyes(unwrap(scene.activeCamera));
    for (const chain of this.chains.all) chain.endPlanning();
    this.renderTargetFilter.update(this.chains.haveAnyPass);
  }

  private planEyes(camera: Camera): void {
    const eyes = camera.rigCameras;
    if (eyes.length === 0) this.planCamera(camera);
    // Backwards, so that the plan in force is that of the eye that draws first.
    for (let index = eyes.length - 1; index >= 0; index--) this.planCamera(unwrap(eyes[index]));
  }

  private planCamera(eye: Camera): void {
    const chains = this.chains.on(eye);
    if (chains.length === 0) return;

    const space = this.materials.switchModes(eye, chains);
    // Each chain looks at the others' passes, so several of them need a second round.
    for (let round = Math.min(2, chains.length); round > 0; round--) {
      // Once a chain has given up, the materials may have to draw in another space.
      for (const chain of chains) if (!chain.plan(eye, space)) return this.planCamera(eye);
    }
  }

  private beginCamera(eye: Camera): void {
    // Babylon sends the event for a rig's parent too, which does not draw.
    if (eye.rigCameras.length > 0) return;
    const chains = this.chains.on(eye);
    for (const chain of chains) {
      if (chain.isPlannedFor(eye)) continue;
      this.planCamera(eye);
      this.renderTargetFilter.update(this.chains.haveAnyPass);
    }

    this.eye = eye;
    this.beginDrawing(eye);
  }

  /** Runs again as Babylon binds the camera's first pass, since the app's observers may come after ours. */
  private readonly beforeBinding = (): void => {
    const { eye } = this;
    if (!eye) return;

    if (this.drawing.length !== this.chainsFor(eye).length) {
      this.endDrawing();
      this.beginDrawing(eye);
    }
    this.canvasClear.beforeBinding();
  };

  /** Babylon runs the active camera's passes, and an observer may have changed that camera or switched passes off. */
  private chainsFor(eye: Camera): readonly CameraChain[] {
    const { postProcessesEnabled, activeCamera } = this.scene;
    return postProcessesEnabled && unwrap(activeCamera) === eye ? this.chains.on(eye) : NO_CHAINS;
  }

  private beginDrawing(eye: Camera): void {
    this.drawing = this.chainsFor(eye);
    const output = this.materials.beginCamera(eye, this.drawing);
    for (const chain of this.drawing) chain.picture.drawPhase.beginCamera(output);
  }

  private endCamera(): void {
    this.eye = null;
    this.canvasClear.endCamera();
    this.endDrawing();
  }

  private endDrawing(): void {
    for (const chain of this.drawing) chain.picture.drawPhase.endCamera();
    this.drawing = NO_CHAINS;
    this.materials.endCamera();
  }

  private readonly end = (): void => {
    if (!this.isUnderWay) return;
    this.isUnderWay = false;
    this.endCamera();
    this.canvasClear.endFrame();
    this.background.noteOtherScenes();
    while (this.postponed.length > 0) this.postponed.shift()!();
  };

  /** A frame graph can be set at any time, and runs no camera's passes. */
  private yieldToFrameGraph(): void {
    for (const pipeline of this.pipelines) pipeline.warnOfFrameGraph();
    for (const chain of this.chains.all) if (chain.mode) chain.switchOff();
  }
}
