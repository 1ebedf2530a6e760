// A render target with its own camera runs that camera's passes, but ours are planned for the camera's main picture.
// Babylon has no way to exclude a pass, so the three methods that read the list are given it without ours.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { passesOf } from "./cameraPasses.js";
import { memberFeature } from "./feature.js";
import { patchMethod } from "./patch.js";
import { unwrap } from "./unwrap.js";

interface PrePassInternals {
  _getPostProcessesSource(target: { renderTargetTexture: unknown }, camera?: unknown): (PostProcess | null)[];
}

const LOSS = "render targets with useCameraPostProcesses run our passes too.";
const canFilterPasses = memberFeature(LOSS, "_prepareFrame", "_finalizeFrame");
const canFilterPrePass = memberFeature(LOSS, "_getPostProcessesSource");

/** Keeps chosen passes out of what render targets draw. */
export class RenderTargetFilter {
  private undos: (() => void)[] = [];
  private patchedPrePass: PrePassInternals | undefined;

  /** The same patch calls `beforeBinding` just before Babylon binds the first pass for a camera's own picture. */
  constructor(
    private readonly scene: Scene,
    private readonly isExcluded: (pass: PostProcess) => boolean,
    private readonly beforeBinding: () => void,
  ) {}

  /** Babylon is patched only while there are such passes. A scene can get a prepass at any time. */
  update(hasPasses: boolean): void {
    const prePass = unwrap(this.scene.prePassRenderer ?? undefined) as unknown as PrePassInternals | undefined;
    if (!hasPasses || prePass !== this.patchedPrePass) this.dispose();
    if (!hasPasses || this.undos.length > 0 || !canFilterPasses(this.scene.postProcessManager)) return;

    this.patchedPrePass = prePass;
    this.undos = this.patchManager();
    if (prePass && canFilterPrePass(prePass)) this.undos.push(this.patchPrePass(prePass));
  }

  dispose(): void {
    while (this.undos.length > 0) this.undos.pop()!();
  }

  /**
   * A render target is recognized by its arguments: a texture for the first method, and a face index for the second.
   */
  private patchManager(): (() => void)[] {
    const { scene } = this;
    const others = () => this.without(scene.activeCamera ? passesOf(scene.activeCamera) : []);
    return [
      patchMethod(scene.postProcessManager, "_prepareFrame", (prepare) => (...args) => {
        if (args[0]) args[1] ??= others();
        else this.beforeBinding();
        return prepare(...args);
      }),
      patchMethod(scene.postProcessManager, "_finalizeFrame", (finalize) => (...args) => {
        if (args[2] !== undefined) args[3] ??= others();
        return finalize(...args);
      }),
    ];
  }

  private patchPrePass(prePass: PrePassInternals): () => void {
    return patchMethod(prePass, "_getPostProcessesSource", (sourceOf) => (...args) => {
      const passes = sourceOf(...args);
      return args[0].renderTargetTexture ? this.without(passes) : passes;
    });
  }

  private without(passes: readonly (PostProcess | null)[]): PostProcess[] {
    return passes.filter((pass): pass is PostProcess => !!pass && !this.isExcluded(pass));
  }
}
