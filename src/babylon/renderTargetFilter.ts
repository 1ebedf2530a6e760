// A render target with a camera of its own runs that camera's passes, but ours are planned for the camera's own
// picture. Babylon has no way for a pass to stay out, so the three places that read the list get it without them.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { passesOf } from "./cameraPasses.js";
import { patchMethod } from "./patch.js";

interface PrePassInside {
  _getPostProcessesSource(target: { renderTargetTexture: unknown }, camera?: unknown): (PostProcess | null)[];
}

/** Keeps chosen passes out of what render targets draw. */
export class RenderTargetFilter {
  private readonly undos: (() => void)[];
  private prePass: unknown;
  private undoPrePass?: () => void;

  constructor(
    private readonly scene: Scene,
    private readonly staysOut: (pass: PostProcess) => boolean,
  ) {
    const manager = scene.postProcessManager;
    const others = () => this.without(scene.activeCamera ? passesOf(scene.activeCamera) : []);
    // Only a render target passes its texture to the first, and a face to the second.
    this.undos = [
      patchMethod(manager, "_prepareFrame", (prepare) => (texture, passes) => {
        return prepare(texture, passes ?? (texture ? others() : null));
      }),
      patchMethod(manager, "_finalizeFrame", (finalize) => (hidden, target, face, passes, fullscreen) => {
        finalize(hidden, target, face, passes ?? (face === undefined ? undefined : others()), fullscreen);
      }),
    ];
  }

  /** A scene can get a prepass at any time. */
  followPrePass(): void {
    const prePass = this.scene.prePassRenderer as unknown as PrePassInside | undefined;
    if (!prePass || prePass === this.prePass) return;
    this.prePass = prePass;
    this.undoPrePass?.();
    this.undoPrePass = patchMethod(prePass, "_getPostProcessesSource", (sourceOf) => (target, camera) => {
      const passes = sourceOf(target, camera);
      return target.renderTargetTexture ? this.without(passes) : passes;
    });
  }

  dispose(): void {
    for (const undo of this.undos) undo();
    this.undoPrePass?.();
  }

  private without(passes: readonly (PostProcess | null)[]): PostProcess[] {
    return passes.filter((pass): pass is PostProcess => !!pass && !this.staysOut(pass));
  }
}
