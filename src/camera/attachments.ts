import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { warn } from "../log.js";
import type { CameraChain, ChainSource } from "./cameraChain.js";
import { SceneDirector } from "./frame.js";

/** One pipeline's cameras, each with its chain. */
export class Attachments {
  private readonly chains = new Map<Camera, { chain: CameraChain; unsubscribe: () => void }>();
  private readonly stopWatching: () => void;

  /** `cameras` is the pipeline's public list, which this keeps. */
  constructor(
    private readonly scene: Scene,
    private readonly cameras: Camera[],
    private readonly source: ChainSource,
  ) {
    const { shortfall } = source.device;
    if (shortfall) warn(`"${source.name}" falls back to colorMode "ldr" on ${shortfall}.`);
    // A frame graph can be set at any time, and then even the scene's render events stop.
    const observer = scene.onBeforeAnimationsObservable.add(() => {
      if (!scene.frameGraph) return;
      warn(`"${source.name}" draws nothing while the scene has a frame graph: Babylon runs no camera pipeline then.`);
      this.stopWatching();
    });
    this.stopWatching = () => scene.onBeforeAnimationsObservable.remove(observer);
  }

  add(camera: Camera): void {
    // A rig camera draws its parent's passes.
    if (this.chains.has(camera) || (camera.rigParent && this.chains.has(camera.rigParent))) return;
    for (const eye of camera.rigCameras) this.remove(eye, true);
    const chain = SceneDirector.addChain(this.source, camera);
    const observer = camera.onDisposeObservable.add(() => this.remove(camera, false));
    this.chains.set(camera, { chain, unsubscribe: () => camera.onDisposeObservable.remove(observer) });
    this.cameras.push(camera);
    this.prepareIfActive(chain);
  }

  remove(camera: Camera, drawsOn: boolean): void {
    const entry = this.chains.get(camera);
    if (!entry) return;
    this.chains.delete(camera);
    this.cameras.splice(this.cameras.indexOf(camera), 1);
    entry.unsubscribe();
    SceneDirector.removeChain(entry.chain, drawsOn);
  }

  isReady(): boolean {
    return [...this.chains.values()]
      .map(({ chain }) => !this.prepareIfActive(chain) || chain.view.ready)
      .every(Boolean);
  }

  dispose(drawsOn: boolean): void {
    for (const camera of this.chains.keys()) this.remove(camera, drawsOn);
    this.stopWatching();
  }

  /** A camera that does not draw gets no targets until it does. */
  private prepareIfActive(chain: CameraChain): boolean {
    const { activeCameras, activeCamera, frameGraph } = this.scene;
    const drawing = activeCameras?.length ? activeCameras : [activeCamera];
    const active = !frameGraph && drawing.includes(chain.camera.rigParent ?? chain.camera);
    if (active) SceneDirector.prepareAhead(chain);
    return active;
  }
}
