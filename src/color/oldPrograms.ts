import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import type { Observer } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { finishCompile } from "../babylon/compiling.js";
import { canReplacePrograms, forEachWrapper, setWrapperProgram } from "../babylon/drawWrappers.js";
import type { MaterialPrograms } from "../babylon/materialPrograms.js";
import { alwaysBlends } from "../babylon/outputSwitch.js";
import { renewSnapshot } from "../babylon/snapshots.js";
import { unwrap } from "../babylon/unwrap.js";

const searched = new WeakMap<Effect, boolean>();

/**
 * Replaces the programs that a scene had before its first pipeline. Each goes on drawing until its replacement has
 * compiled in the background, so no mesh goes missing. Meanwhile it only lacks its light above white.
 */
export class OldPrograms {
  private readonly waiting = new Set<DrawWrapper>();
  private readonly arrivals: Observer<AbstractMesh>;

  constructor(
    private readonly scene: Scene,
    private readonly programs: MaterialPrograms,
  ) {
    this.findIn(scene.meshes);
    this.arrivals = scene.onNewMeshAddedObservable.add((mesh) => this.findIn([mesh]));
  }

  get areReplaced(): boolean {
    return this.waiting.size === 0;
  }

  /** Whether one still blends without the clamp that a float target needs. */
  get someLackClamp(): boolean {
    return [...this.waiting].some(({ effect }) => effect && !hasImageProcessing(effect));
  }

  /** Queues a replacement. A program without image processing only needs one if its alpha blends or marks. */
  add(wrapper: DrawWrapper, alphaMatters: boolean): void {
    const old = this.oldProgramOf(wrapper);
    const needsSwitch = old && (alphaMatters || alwaysBlends(old) || hasImageProcessing(old));
    if (needsSwitch && canReplacePrograms(wrapper)) this.waiting.add(unwrap(wrapper));
  }

  /** Starts the replacements, and returns whether all have compiled. No picture changes. */
  precompile(): boolean {
    return [...this.waiting].map((wrapper) => !this.isCompiling(wrapper)).every(Boolean);
  }

  /** Swaps in the replacements that have compiled. With `block` it waits for them. Not for use inside a draw. */
  replace(block = false): void {
    if (this.waiting.size === 0) return;
    for (const wrapper of this.waiting) {
      if (this.isCompiling(wrapper, block)) continue;
      this.waiting.delete(wrapper);
      const old = this.oldProgramOf(wrapper);
      if (!old || !this.programs.replacementOf(old).isReady()) continue;

      setWrapperProgram(wrapper, this.programs.requestReplacement(old));
      renewSnapshot(this.scene.getEngine());
    }
  }

  /** The old programs are still compiled, so they can return at once and the replacements can go. */
  dispose(): void {
    this.arrivals.remove();
    forEachWrapper(this.scene, this.scene.meshes, (wrapper) => {
      const old = wrapper.effect && this.programs.programReplacedBy(wrapper.effect);
      if (!old || old.isDisposed) return;
      wrapper.effect!.dispose();
      setWrapperProgram(wrapper, old);
    });
  }

  private findIn(meshes: readonly AbstractMesh[]): void {
    forEachWrapper(this.scene, meshes, (wrapper, blends) => this.add(wrapper, blends));
  }

  /** The wrapper may have been given another program since it was found. */
  private oldProgramOf({ effect }: DrawWrapper): Effect | null {
    if (!effect || effect.isDisposed || hasFailed(effect) || !this.programs.isOld(effect)) return null;
    // Such a callback sets uniforms on the very program that it was given, so that one has to stay.
    return effect.onBind || effect.onBindObservable.hasObservers() ? null : unwrap(effect);
  }

  private isCompiling(wrapper: DrawWrapper, block = false): boolean {
    const old = this.oldProgramOf(wrapper);
    if (!old) return false;
    // Until the old one is ready, Babylon may still be loading the shader's text.
    if (!old.isReady()) return true;

    const replacement = this.programs.replacementOf(old);
    if (block) finishCompile(replacement);
    return !replacement.isReady() && !hasFailed(replacement);
  }
}

function hasFailed(program: Effect): boolean {
  return !program.isReady() && !!program.getCompilationError();
}

/** A program whose text is still loading, or was dropped, is one of Babylon's own. */
function hasImageProcessing(program: Effect): boolean {
  const source = program.rawFragmentSourceCode;
  if (!source) return true;
  // This is asked for every draw of an old program.
  if (!searched.has(program)) searched.set(program, /imageProcessing/i.test(source));
  return searched.get(program)!;
}
