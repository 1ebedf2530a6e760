// Babylon has no event before it creates a program, nor for every draw. So two methods of the engine are patched.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { MaterialDefines } from "@babylonjs/core/Materials/materialDefines.js";
import { optionsOfProgram, optionsOfRequest, vertexNameOf, type EffectRequest } from "./effectRequests.js";
import { editInclude, OUTPUT_UNIFORM, takesSwitch, withSwitch } from "./outputSwitch.js";
import { patchMethod } from "./patch.js";
import { unwrap } from "./unwrap.js";

/** Sets the uniforms of programs while a camera of ours draws. */
export interface ProgramListener {
  /** Returns false if the switch is to be off for this draw. */
  switchOn(program: Effect): boolean;
  /** Is called for a draw that uses its material's last program while the next one compiles. */
  onPreviousProgram(): void;
  /** Is called for a draw whose program was created before the pipeline. */
  onOldProgram(wrapper: DrawWrapper): void;
}

/** This define gives a replacement its own key in Babylon's cache, where the old program stays. */
const REPLACEMENT = "\n#define BLOOM_REPLACEMENT";

const instances = new WeakMap<AbstractEngine, MaterialPrograms>();

/**
 * Gives the programs of an engine's materials the output switch. New programs have it from the start, and one that is
 * older gets a replacement. Scenes share programs, so they share this too.
 */
export class MaterialPrograms {
  listener: ProgramListener | null = null;

  private readonly kinds = new WeakMap<Effect, "switched" | "old" | "other">();
  private readonly replacements = new Map<Effect, Effect>();
  private readonly originals = new WeakMap<Effect, Effect>();
  private readonly switchedOn = new Set<Effect>();
  private readonly undos: (() => void)[];
  private create!: AbstractEngine["createEffect"];
  private enable!: AbstractEngine["enableEffect"];
  private enabled: Effect | null = null;
  private users = 0;

  /** Each call must be matched by a call of `release`. */
  static acquire(engine: AbstractEngine): MaterialPrograms {
    const programs = instances.get(engine) ?? new MaterialPrograms(engine);
    instances.set(engine, programs);
    programs.users++;
    return programs;
  }

  private constructor(private readonly engine: AbstractEngine) {
    this.undos = [
      editInclude(),
      patchMethod(engine, "createEffect", (create) => {
        this.create = create;
        return (...request) => this.createProgram(request);
      }),
      patchMethod(engine, "enableEffect", (enable) => {
        this.enable = enable;
        return (...args) => {
          enable(...args);
          if (args[0]) this.onEnabled(args[0]);
        };
      }),
    ];
  }

  /** Whether the program should have the switch, and lacks it. */
  isOld(program: Effect): boolean {
    return this.kindOf(unwrap(program)) === "old";
  }

  /** Starts the replacement of an old program that has compiled. */
  replacementOf(old: Effect): Effect {
    let replacement = this.replacements.get(old);
    if (!replacement) this.replacements.set(old, (replacement = this.requestReplacement(old)));
    return replacement;
  }

  programReplacedBy(program: Effect): Effect | undefined {
    return this.originals.get(unwrap(program));
  }

  /** Babylon counts a program's references by its `createEffect` calls, so call this once for each new user. */
  requestReplacement(old: Effect): Effect {
    const options = withSwitch(vertexNameOf(old.name), optionsOfProgram(old));
    const replacement = unwrap(this.create(old.name, { ...options, defines: old.defines + REPLACEMENT }, this.engine));
    this.originals.set(replacement, old);
    return replacement;
  }

  /** Makes sure that the program's uniforms can be set. Returns false if another has been enabled since. */
  reopen(program: Effect): boolean {
    if (program !== this.enabled || program.isDisposed) return false;
    // WebGL sets the uniforms of the bound program, and a compile that ends binds its own.
    if (!this.engine.isWebGPU) this.enable(program);
    return true;
  }

  /** When the last user leaves, every switch is turned off. The programs stay in use, so nothing has to compile. */
  release(): void {
    if (--this.users > 0) return;
    instances.delete(this.engine);
    for (const undo of this.undos) undo();

    for (const program of this.switchedOn) {
      if (program.isDisposed || !program.isReady() || this.engine.isDisposed) continue;
      if (!this.engine.isWebGPU) this.engine.enableEffect(program);
      switchOff(program);
    }
    for (const replacement of this.replacements.values()) replacement.dispose();
  }

  private createProgram(request: EffectRequest): Effect {
    const vertexName = vertexNameOf(request[0]);
    const options = optionsOfRequest(request);
    if (!takesSwitch(vertexName, options)) return this.create(...request);

    // For a cached program, Babylon calls only the `onCompiled` that is a separate argument.
    const [path, , , , , , onCompiled] = request;
    const edited = withSwitch(vertexName, options);
    const program = this.create(path, edited, this.engine, undefined, undefined, undefined, onCompiled);
    // The cache may have answered with an old program.
    return this.replacements.get(unwrap(program))?.isReady() ? this.requestReplacement(unwrap(program)) : program;
  }

  private onEnabled(enabled: Effect | DrawWrapper): void {
    const isWrapper = "effect" in enabled;
    const program = unwrap(isWrapper ? enabled.effect : enabled);
    this.enabled = program;
    const kind = program && this.kindOf(program);
    if (kind === "old" && isWrapper) this.listener?.onOldProgram(enabled);
    if (isWrapper && (enabled.defines as MaterialDefines | null)?.isDirty) this.listener?.onPreviousProgram();
    if (kind !== "switched" || !program!.isReady()) return;

    if (this.listener?.switchOn(program!)) this.addSwitchedOn(program!);
    else if (this.switchedOn.delete(program!)) switchOff(program!);
  }

  private addSwitchedOn(program: Effect): void {
    const { switchedOn } = this;
    if (switchedOn.has(program)) return;
    // No event says that a program is disposed, so disposed ones are removed whenever the set has grown by 64.
    if (switchedOn.size % 64 === 63) switchedOn.forEach((other) => other.isDisposed && switchedOn.delete(other));
    switchedOn.add(program);
  }

  private kindOf(program: Effect) {
    let kind = this.kinds.get(program);
    if (kind) return kind;

    const isOld = takesSwitch(vertexNameOf(program.name), optionsOfProgram(program));
    kind = isOld ? "old" : program.getUniformNames().includes(OUTPUT_UNIFORM) ? "switched" : "other";
    this.kinds.set(program, kind);
    return kind;
  }
}

function switchOff(program: Effect): void {
  program.setFloat4(OUTPUT_UNIFORM, 0, 0, 0, 0);
}
