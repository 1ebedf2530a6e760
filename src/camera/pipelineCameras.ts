import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { delayReadiness, isBorrowedWithoutPasses } from "../babylon/cameraPasses.js";
import { supportedColorMode } from "../babylon/colorModes.js";
import { unwrap, unwrapCamera } from "../babylon/unwrap.js";
import { lazyWgsl } from "../gpu/coreShaders.js";
import { CameraChain, type ChainSource } from "./cameraChain.js";
import { Frame, type FramePipeline } from "./frame.js";

const BORROWED_CAMERA =
  "does not follow a camera from outside its scene while post-processes are off, as they are in a utility layer.";

/** One pipeline's cameras, each with its chain. */
export class PipelineCameras implements FramePipeline {
  followsActiveCamera = false;
  /** The camera that is on the list only because it is the active one. */
  followed: Camera | null = null;

  private readonly chains = new Map<Camera, { chain: CameraChain; unsubscribe: () => void }>();
  private readonly frame: Frame;
  private lastActive: Camera | null = null;
  /** The chain that `isReady` has compiled for the camera that the next frame will follow. It is on no camera yet. */
  private nextChain: CameraChain | null = null;
  private disposed = false;

  /** `cameras` is the pipeline's public list, which this keeps. */
  constructor(
    private readonly scene: Scene,
    private readonly cameras: Camera[],
    private readonly source: ChainSource,
  ) {
    unwrap(this);
    const { whyOnlyLdr } = source.device;
    if (whyOnlyLdr) source.warnOnce("device", `falls back to colorMode "ldr" on ${whyOnlyLdr}.`);
    if (scene.getEngine().isWebGPU) lazyWgsl.request();
    this.frame = Frame.join(scene, this);
    // Materials may compile before there is a camera.
    if (!whyOnlyLdr) this.frame.materials.prepareFor(supportedColorMode(source.ownLook.bloom.colorMode));
    // Babylon 8.0 has no such hook, but waits for all programs that have been started.
    scene.addIsReadyCheck?.(this);
  }

  warnOfFrameGraph(): void {
    this.source.warnOnce(
      "graph",
      'draws nothing while the scene has a frame graph. Add a PyramidBloomTask from "babylon-bloom/frame-graph" to the graph.',
    );
  }

  add(camera: Camera): void {
    if (camera === this.followed) this.followed = null;
    // A rig camera draws its parent's passes.
    if (this.chains.has(camera) || (camera.rigParent && this.chains.has(unwrap(camera.rigParent)))) return;
    for (const eye of camera.rigCameras) this.remove(unwrap(eye));

    const chain = this.nextChainFor(camera);
    this.nextChain = null;
    const observer = camera.onDisposeObservable.add(() => this.remove(camera, true));
    const stopDelaying = lazyWgsl.isLoading ? delayReadiness(camera, () => lazyWgsl.isLoading) : null;
    const unsubscribe = () => {
      camera.onDisposeObservable.remove(observer);
      stopDelaying?.();
    };
    this.chains.set(camera, { chain, unsubscribe });
    this.cameras.push(camera);
    this.frame.addChain(chain);
    if (!this.frame.isUnderWay && drawsNextFrame(camera)) this.frame.precompile(chain);
  }

  /** `atOnce`: the camera or its scene is disposed, which cannot wait for the end of the frame. */
  remove(camera: Camera, atOnce = false): void {
    const entry = this.chains.get(camera);
    if (!entry) return;
    this.chains.delete(camera);
    this.cameras.splice(this.cameras.indexOf(camera), 1);
    if (camera === this.followed) this.followed = null;
    entry.unsubscribe();

    if (atOnce) this.frame.removeChain(entry.chain);
    else this.frame.betweenFrames(() => this.frame.removeChain(entry.chain));
  }

  /** Once it no longer follows, the pipeline stays on the camera where it is. */
  follow(follows: boolean): void {
    this.followsActiveCamera = follows;
    if (!follows) this.followed = null;
    if (!this.frame.isUnderWay) this.moveToActiveCamera();
  }

  beforePlan(): void {
    const { scene } = this;
    if (this.followsActiveCamera && scene.activeCamera && isBorrowedWithoutPasses(scene.activeCamera, scene))
      this.source.warnOnce("utility", BORROWED_CAMERA);
    this.moveToActiveCamera();
  }

  private moveToActiveCamera(): void {
    const active = this.activeCamera();
    if (active === this.lastActive || this.disposed) return;
    this.lastActive = active;
    if (!active) return;

    // Adding comes first, so that the programs live on.
    const { followed } = this;
    const isNew = !this.chains.has(active);
    if (isNew) this.add(active);
    if (followed && followed !== active) this.remove(followed);
    if (isNew) this.followed = active;
  }

  /** Inside a frame the plan is fixed, so there the answer is about that plan. */
  isReady(): boolean {
    // The scene calls this, perhaps through a proxy.
    const self = unwrap(this);
    if (self.disposed) return true;
    const chains = [...self.chains.values()].map(({ chain }) => chain);
    if (self.frame.isUnderWay) return chains.every((chain) => chain.isReady());

    const active = self.activeCamera();
    if (active && active !== self.lastActive && !self.chains.has(active)) chains.push(self.nextChainFor(active));
    const drawing = chains.filter(({ camera }) => drawsNextFrame(camera));
    return drawing.map((chain) => self.frame.precompile(chain)).every(Boolean);
  }

  dispose(sceneIsGone: boolean): void {
    const { frame } = this;
    this.disposed = true;
    this.nextChain?.dispose();
    for (const camera of this.chains.keys()) this.remove(camera, sceneIsGone);
    this.scene.removeIsReadyCheck?.(this);
    if (sceneIsGone) frame.leave(this);
    else frame.betweenFrames(() => frame.leave(this));
  }

  /** The camera to follow, if any. */
  private activeCamera(): Camera | null {
    if (!this.followsActiveCamera) return null;
    const first = this.scene.activeCameras?.[0] ?? this.scene.activeCamera;
    const camera = first?.rigParent ?? first;
    if (!camera || camera.isDisposed() || isBorrowedWithoutPasses(camera, this.scene)) return null;
    return unwrapCamera(camera, this.scene);
  }

  private nextChainFor(camera: Camera): CameraChain {
    if (this.nextChain?.camera === camera) return this.nextChain;
    this.nextChain?.dispose();
    return (this.nextChain = new CameraChain(this.source, this.scene, camera, this.frame.background));
  }
}

function drawsNextFrame(camera: Camera): boolean {
  const { activeCameras, activeCamera, frameGraph } = camera.getScene();
  const drawing = activeCameras?.length ? activeCameras : [activeCamera];
  return !frameGraph && drawing.map(unwrap).includes(unwrap(camera.rigParent ?? camera));
}
