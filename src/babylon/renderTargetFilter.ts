// A render target with a camera of its own runs that camera's passes, but ours are planned for the camera's own
// picture. Babylon has no way for a pass to stay out, so the three places that read the list get it without them.
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { passesOf } from "./cameraPasses.js";
import { patchMethod } from "./patch.js";
import { unwrap } from "./unwrap.js";

interface PrePassInside {
  _getPostProcessesSource(target: { renderTargetTexture: unknown }, camera?: unknown): (PostProcess | null)[];
}

/** Keeps chosen passes out of what render targets draw. */
export class RenderTargetFilter {
  private undos: (() => void)[] = [];
  private patchedPrePass: PrePassInside | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly staysOut: (pass: PostProcess) => boolean,
  ) {}

  /** Babylon is patched only while there are such passes. A scene can get a prepass at any time. */
  update(hasPasses: boolean): void {
    const prePass = unwrap(this.scene.prePassRenderer ?? undefined) as unknown as PrePassInside | undefined;
    if (!hasPasses || prePass !== this.patchedPrePass) this.dispose();
    if (!hasPasses || this.undos.length > 0) return;

    this.patchedPrePass = prePass;
    this.undos = [...this.patchManager(), ...(prePass ? [this.patchPrePass(prePass)] : [])];
  }

  dispose(): void {
    while (this.undos.length > 0) this.undos.pop()!();
  }

  /** Only a render target passes its texture to the first method, and a face to the second. */
  private patchManager(): (() => void)[] {
    const { scene } = this;
    const others = () => this.without(scene.activeCamera ? passesOf(scene.activeCamera) : []);
    return [
      patchMethod(scene.postProcessManager, "_prepareFrame", (prepare) => (...args) => {
        if (args[0]) args[1] ??= others();
        return prepare(...args);
      }),
      patchMethod(scene.postProcessManager, "_finalizeFrame", (finalize) => (...args) => {
        if (args[2] !== undefined) args[3] ??= others();
        return finalize(...args);
      }),
    ];
  }

  private patchPrePass(prePass: PrePassInside): () => void {
    return patchMethod(prePass, "_getPostProcessesSource", (sourceOf) => (...args) => {
      const passes = sourceOf(...args);
      return args[0].renderTargetTexture ? this.without(passes) : passes;
    });
  }

  private without(passes: readonly (PostProcess | null)[]): PostProcess[] {
    return passes.filter((pass): pass is PostProcess => !!pass && !this.staysOut(pass));
  }
}
