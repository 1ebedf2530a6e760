import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { CameraChain, ChainSource } from "./cameraChain.js";
import { Frame, type FrameMember } from "./frame.js";
import { isDrawing } from "./planner.js";

/** One pipeline's cameras, each with its chain. */
export class PipelineCameras implements FrameMember {
  followsActiveCamera = false;
  /** The camera that is on the list only because it is the active one. */
  followed: Camera | null = null;

  private readonly chains = new Map<Camera, { chain: CameraChain; unsubscribe: () => void }>();
  private readonly frame: Frame;
  private lastActive: Camera | null = null;
  private disposed = false;

  /** `cameras` is the pipeline's public list, which this keeps. */
  constructor(
    private readonly scene: Scene,
    private readonly cameras: Camera[],
    private readonly source: ChainSource,
  ) {
    const { whyOnlyLdr } = source.device;
    if (whyOnlyLdr) source.warnOnce("device", `falls back to colorMode "ldr" on ${whyOnlyLdr}.`);
    this.frame = Frame.join(scene, this);
    // Even without a camera, since materials may compile before one comes.
    if (!whyOnlyLdr) this.frame.planner.prepareMaterials(source.ownLook.bloom.colorMode);
    // Babylon 8.0 has no such hook, but waits for all programs that have been started.
    scene.addIsReadyCheck?.(this);
  }

  meetFrameGraph(): void {
    this.source.warnOnce(
      "graph",
      'draws nothing while the scene has a frame graph. Add a PyramidBloomTask from "babylon-bloom/frame-graph" to the graph.',
    );
  }

  add(camera: Camera): void {
    if (camera === this.followed) this.followed = null;
    // A rig camera draws its parent's passes.
    if (this.chains.has(camera) || (camera.rigParent && this.chains.has(camera.rigParent))) return;
    for (const eye of camera.rigCameras) this.remove(eye);

    const { planner } = this.frame;
    const chain = planner.add(this.source, camera);
    const observer = camera.onDisposeObservable.add(() => this.remove(camera, true));
    this.chains.set(camera, { chain, unsubscribe: () => camera.onDisposeObservable.remove(observer) });
    this.cameras.push(camera);

    if (this.frame.isUnderWay || !isDrawing(camera)) return;
    planner.precompile(chain);
  }

  /** `isGone`: the camera or its scene is disposed. */
  remove(camera: Camera, isGone = false): void {
    const entry = this.chains.get(camera);
    if (!entry) return;
    this.chains.delete(camera);
    this.cameras.splice(this.cameras.indexOf(camera), 1);
    if (camera === this.followed) this.followed = null;
    entry.unsubscribe();

    const { frame } = this;
    if (!isGone) return frame.betweenFrames(() => frame.planner.remove(entry.chain));
    frame.dropCamera();
    frame.planner.remove(entry.chain);
  }

  /** Once it no longer follows, the pipeline stays on the camera where it is. */
  follow(follows: boolean): void {
    this.followsActiveCamera = follows;
    if (!follows) this.followed = null;
    if (!this.frame.isUnderWay) this.beforePlan();
  }

  beforePlan(): void {
    const { activeCameras, activeCamera } = this.scene;
    const first = activeCameras?.[0] ?? activeCamera;
    const active = this.followsActiveCamera && first ? (first.rigParent ?? first) : null;
    if (active === this.lastActive || this.disposed) return;
    this.lastActive = active;

    if (!active || active.isDisposed()) return;

    // Adding comes first, so that the programs live on.
    const { followed } = this;
    const isNew = !this.chains.has(active);
    if (isNew) this.add(active);
    if (followed && followed !== active) this.remove(followed);
    if (isNew) this.followed = active;
  }

  /** Inside a frame the plan is fixed, so there the answer is about that plan. */
  isReady(): boolean {
    if (this.disposed) return true;
    if (this.frame.isUnderWay) return [...this.chains.values()].every(({ chain }) => chain.isSettled);

    this.beforePlan();
    const drawing = [...this.chains.values()].filter(({ chain }) => isDrawing(chain.camera));
    return drawing.map(({ chain }) => this.frame.planner.precompile(chain)).every(Boolean);
  }

  dispose(sceneIsGone: boolean): void {
    const { frame } = this;
    this.disposed = true;
    for (const camera of this.chains.keys()) this.remove(camera, sceneIsGone);
    this.scene.removeIsReadyCheck?.(this);
    if (sceneIsGone) frame.leave(this);
    else frame.betweenFrames(() => frame.leave(this));
  }
}
