import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { holdToneMapping } from "../babylon/prePass.js";
import type { CameraChain } from "./cameraChain.js";
import { DrawCues } from "./drawCues.js";
import { Planner } from "./planner.js";
import { Subscriptions } from "../subscriptions.js";

/** A pipeline, as the frame sees it. */
export interface FrameMember {
  /** Its last chance to change its cameras. */
  beforePlan(): void;
  meetFrameGraph(): void;
}

const frames = new WeakMap<Scene, Frame>();

/** A scene's frame, from top to bottom. All pipelines of the scene share it. */
export class Frame {
  readonly planner: Planner;
  private readonly members: FrameMember[] = [];
  private readonly subscriptions = new Subscriptions();
  /** The chains of the camera that is drawing. */
  private readonly current = new SmartArray<CameraChain>(4);
  private readonly cues: DrawCues;
  private readonly postponed: (() => void)[] = [];
  private begunFrameId = -1;
  private underWay = false;
  private releasePrePass: (() => void) | null = null;

  static join(scene: Scene, member: FrameMember): Frame {
    const frame = frames.get(scene) ?? new Frame(scene);
    frames.set(scene, frame);
    frame.members.push(member);
    return frame;
  }

  private constructor(private readonly scene: Scene) {
    const { subscriptions } = this;
    this.planner = new Planner(scene);
    subscriptions.on(scene.getEngine().onContextRestoredObservable, () => this.planner.releaseTargets());
    // Under a frame graph, Babylon 8.0 sends none of the events below.
    subscriptions.on(scene.onBeforeAnimationsObservable, () => this.yieldsToFrameGraph());

    // 1. Animations and the app's `onBeforeRender` have run, and nothing is bound yet: plan.
    subscriptions.on(scene.onBeforeRenderTargetsRenderObservable, () => this.begin());
    // 2. For each camera or eye: look whether the plan still holds.
    subscriptions.on(scene.onBeforeCameraRenderObservable, (camera) => this.beginCamera(camera));
    // 3. Meshes draw. Effects on the opaque picture and the selection's redraw go in between.
    this.cues = new DrawCues(scene, this.current, subscriptions);
    // 4. Babylon runs the camera's passes, ours among them.
    subscriptions.on(scene.onAfterCameraRenderObservable, () => this.endCamera());
    // 5. What was taken away during the frame can go.
    subscriptions.on(scene.onAfterRenderObservable, () => this.end());
  }

  get isUnderWay(): boolean {
    // A frame that an error has cut short never reaches its end.
    if (this.underWay) queueMicrotask(() => this.end());
    return this.underWay;
  }

  betweenFrames(action: () => void): void {
    if (this.isUnderWay) this.postponed.push(action);
    else action();
  }

  /** For a camera or scene that is disposed, which cannot wait for the frame's end. */
  dropCamera(): void {
    this.current.reset();
  }

  leave(member: FrameMember): void {
    this.members.splice(this.members.indexOf(member), 1);
    if (this.members.length > 0) return;
    this.endCamera();
    this.subscriptions.dispose();
    this.planner.dispose();
    frames.delete(this.scene);
  }

  private begin(): void {
    // The event comes again for each camera.
    if (this.begunFrameId === this.scene.getFrameId()) return;
    this.begunFrameId = this.scene.getFrameId();
    if (this.underWay) this.end();
    if (this.yieldsToFrameGraph()) return;

    for (let index = 0; index < this.members.length; index++) this.members[index].beforePlan();
    this.underWay = true;
    this.planner.planFrame();
  }

  /** A frame graph can be set at any time, and runs no camera's passes. */
  private yieldsToFrameGraph(): boolean {
    if (!this.scene.frameGraph) return false;
    for (let index = 0; index < this.members.length; index++) this.members[index].meetFrameGraph();
    this.planner.standDown();
    return true;
  }

  private beginCamera(eye: Camera): void {
    // A rig's parent is announced too, but does not draw.
    if (eye.rigCameras.length > 0) return;
    const { planner, scene, current } = this;
    const { data, length } = planner.chainsOn(eye, current);
    for (let index = 0; index < length; index++) if (!data[index].isPlannedFor(eye)) planner.plan(eye);
    if (!scene.postProcessesEnabled) current.reset();

    const space = planner.beginDrawing(eye, current);
    this.cues.materials = planner.materials;
    if (space !== "untouched") this.releasePrePass ??= holdToneMapping(scene);
  }

  private endCamera(): void {
    this.current.reset();
    this.planner.materials?.endCamera();
    this.releasePrePass?.();
    this.releasePrePass = null;
  }

  private end(): void {
    if (!this.underWay) return;
    this.underWay = false;
    this.planner.background.noteOtherScenes();
    while (this.postponed.length > 0) this.postponed.shift()!();
  }
}
