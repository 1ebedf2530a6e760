import type { Scene } from "@babylonjs/core/scene.js";
import { canDiscard, invalidateBoundTarget, watchNextPass } from "../babylon/discarding.js";
import { boundTarget } from "../babylon/renderTargets.js";
import { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";

/**
 * Keeps the depth and the samples of the scene's target out of memory, for `transientTargets`.
 *
 * WebGL is told after the scene has drawn. WebGPU must be told before, and loses the picture if Babylon then splits the
 * scene into two render passes. So there it waits for a frame in one pass, and pauses after a split.
 */
export class TransientScene {
  private first: Pass | null = null;
  private second: Pass | null = null;
  private lastClear: Pass["clearsTo"];
  private stopWatching: (() => boolean) | null = null;
  private discardsFromFrame = Infinity;

  constructor(private readonly view: View) {}

  /** `passes` start with the one that the scene is drawn into. Null switches discarding off. */
  follow(passes: PassList | null): void {
    const { engine } = this.view;
    // The last frame's samples are gone, so a frame that would draw over them is cleared once more instead.
    if (this.first?.clearsTo === null && this.first.inputTexture?.samples > 1) this.first.clearsTo = this.lastClear;
    if (this.first) this.first.beforeActivate = null;
    if (this.second) this.second.beforeActivate = null;
    this.first = this.second = null;
    // A frame that an error cut short has not stopped it.
    this.stopWatching?.();
    this.stopWatching = null;

    if (!passes || passes.length < 2 || engine.snapshotRendering || !canDiscard(engine)) return;
    const [first, second] = passes.data;
    if (!(first instanceof Pass && second instanceof Pass)) return;
    this.first = first;
    this.lastClear = first.clearsTo;
    this.second = second;
    first.beforeActivate = this.beforeScene;
    second.beforeActivate = this.afterScene;
  }

  private readonly beforeScene = (): void => {
    const { engine, scene } = this.view;
    if (!engine.isWebGPU) return;
    const discards = scene.getFrameId() >= this.discardsFromFrame && !willSplit(scene);
    this.stopWatching = watchNextPass(engine, discards);
  };

  private readonly afterScene = (): void => {
    const { engine, scene } = this.view;
    const target = this.first!.inputTexture;
    if (!engine.isWebGPU && boundTarget(engine) === target) invalidateBoundTarget(engine, target);
    if (!this.stopWatching) return;

    const wasOnePass = this.stopWatching();
    this.stopWatching = null;
    const frame = scene.getFrameId();
    if (!wasOnePass) this.discardsFromFrame = frame + IDLE_FRAMES;
    else if (this.discardsFromFrame === Infinity) this.discardsFromFrame = frame + 1;
  };
}

/**
 * A later rendering group starts with a clear of depth, GPU particles with a compute pass, and a video's mipmaps are
 * drawn when a material binds it.
 */
function willSplit(scene: Scene): boolean {
  const { data, length } = scene.getActiveMeshes();
  for (let index = 0; index < length; index++) if (data[index].renderingGroupId > 0) return true;
  if (scene.spriteManagers?.some((sprites) => sprites.renderingGroupId > 0)) return true;
  if (scene.textures.some((texture) => "video" in texture && !texture.noMipmap)) return true;
  return scene.particleSystems.some(
    (system) => system.renderingGroupId > 0 || system.getClassName() === "GPUParticleSystem",
  );
}
