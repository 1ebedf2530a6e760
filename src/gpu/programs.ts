import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { awaitsCompileResult, createChecked, mustCompileAtOnce, compileErrorOf } from "../babylon/compiling.js";
import { callFinish } from "../babylon/shaderEdits.js";
import { unwrap } from "../babylon/unwrap.js";
import { coreShader } from "./coreShaders.js";

/** A fragment shader in both languages. */
export interface Shader {
  readonly name: string;
  readonly glsl: string;
  readonly wgsl: string;
  /** In place of the vertex shader that covers the whole target. */
  readonly vertex?: { readonly glsl: string; readonly wgsl: string };
  /** What the text does not show: it comes from Babylon's includes. */
  readonly defines?: string;
  readonly uniforms?: readonly string[];
  readonly samplers?: readonly string[];
  /** Edits the text once those includes are in. */
  readonly edit?: (code: string) => string;
  /** Set on a user's shader, whose effect reports a failure by itself. Its colour goes through `bloomFinish`. */
  readonly isUserCode?: boolean;
}

/**
 * The shaders' defines as bits, so that finding a variant builds no string. All 32 bits are taken, and `1 << 32` would
 * be `DECODE` again. A further define goes in `Shader.defines`, as `HEADROOM` does.
 */
export const Define = {
  /** The input holds gamma values or a mixed picture, and is turned into linear light as it is read. */
  DECODE: 1 << 0,
  /** The output is turned from linear light back into gamma values, without image processing. */
  ENCODE: 1 << 1,
  /** The composite applies all of the scene's image processing, with or without a tone curve. */
  TONE_MAP: 1 << 2,
  BYTE_LEVELS: 1 << 3,
  PACKED_LEVELS: 1 << 4,
  QUARTER: 1 << 5,
  CONSERVING: 1 << 6,
  ADAPTIVE: 1 << 7,
  SELECTION: 1 << 8,
  SELECTION_WEIGHTS: 1 << 9,
  DECODE_SELECTED: 1 << 10,
  ANTI_FLICKER: 1 << 11,
  BICUBIC: 1 << 12,
  OWN_LEVEL: 1 << 13,
  SMOOTH_OWN: 1 << 14,
  HALO: 1 << 15,
  /** A debug view shows the halo without the scene. */
  HALO_ONLY: 1 << 16,
  /** The composite has the code for `fringe`. */
  LENS: 1 << 17,
  DIRT: 1 << 18,
  /** The picture lies over the page or over another picture, so its alpha is coverage. */
  SEE_THROUGH: 1 << 19,
  FAR_PLANE: 1 << 20,
  WIDE: 1 << 21,
  OVERLAP: 1 << 22,
  MEAN_READS: 1 << 23,
  SRGB: 1 << 24,
  STEP_DOWN: 1 << 25,
  /** The picture is a `MixedPicture`. */
  MIXED: 1 << 26,
  /** The image processing does more than a mixed picture's curve can follow. */
  LOOSE_CURVE: 1 << 27,
  /** The halo's target holds the square of its gamma value, with intensity and tint applied. */
  GAMMA_HALO: 1 << 28,
  NEAREST_SCENE: 1 << 29,
  KEEP_ALPHA: 1 << 30,
  /** Auto exposure scales the scene's light. */
  EXPOSED: 1 << 31,
} as const;

export function defineLines(flags: number): string[] {
  return Object.entries(Define).flatMap(([name, bit]) => (flags & bit ? `#define ${name}` : []));
}

const fullscreenVertex = coreShader("vertex");

/** By source and switches. Asked again, Babylon would hand out the broken program as a good one. */
const failedPrograms = new WeakMap<AbstractEngine, Map<string, Effect>>();

/**
 * The variants that a view has asked for. They compile in the background, and a frame blocks only on those that it
 * draws with, so a change of settings or size shows in the very next one.
 */
export class Programs {
  private readonly variants = new Map<Shader, Map<number, Effect>>();

  constructor(
    private readonly engine: AbstractEngine,
    private readonly onCompileError: (shader: Shader, error: string) => void,
  ) {}

  /** Whether every one has compiled, or failed to. */
  get areCompiled(): boolean {
    const all = [...this.variants.values()].flatMap((byFlags) => [...byFlags.values()]);
    return all.every((program) => compileErrorOf(program) || (program.isReady() && !awaitsCompileResult(program)));
  }

  get(shader: Shader, flags = 0): Effect {
    let byFlags = this.variants.get(shader);
    if (!byFlags) this.variants.set(shader, (byFlags = new Map()));
    let program = byFlags.get(flags);
    if (!program) byFlags.set(flags, (program = this.start(shader, flags)));
    return program;
  }

  /** For shaders written at run time: an equal one that is compiled already, or else the given one. */
  share(shader: Shader): Shader {
    const isEqual = ({ glsl, defines }: Shader) => glsl === shader.glsl && defines === shader.defines;
    return [...this.variants.keys()].find(isEqual) ?? shader;
  }

  release(shader: Shader): void {
    this.variants.get(shader)?.forEach((program) => program.dispose());
    this.variants.delete(shader);
  }

  dispose(): void {
    for (const shader of this.variants.keys()) this.release(shader);
  }

  private start(shader: Shader, flags: number): Effect {
    const { engine } = this;
    const defines = [...defineLines(flags), shader.defines ?? ""].join("\n");
    const key = defines + (engine.isWebGPU ? shader.wgsl : shader.glsl);
    const failed = failedPrograms.get(engine) ?? new Map<string, Effect>();
    failedPrograms.set(engine, failed);
    const report = (error: string, program: Effect) => {
      failed.set(key, program);
      if (!shader.isUserCode) this.onCompileError(shader, error);
    };

    const known = failed.get(key);
    if (known) report(compileErrorOf(known)!, known);
    return known ?? createChecked(engine, () => unwrap(compile(engine, shader, defines)), report);
  }
}

function compile(engine: AbstractEngine, shader: Shader, defines: string): Effect {
  const language = engine.isWebGPU ? "wgsl" : "glsl";
  const vertexSource = (shader.vertex ?? fullscreenVertex)[language];
  const fragmentSource = shader[language];
  const sources = `${vertexSource}\n${fragmentSource}`;
  const namesOf = (pattern: RegExp) => [...sources.matchAll(pattern)].map((match) => match[1]);
  const samplers = namesOf(engine.isWebGPU ? /\bvar\s+(\w+)\s*:\s*texture/g : /\buniform\s[\w\s]*sampler\w+\s+(\w+)/g);
  const uniforms = namesOf(/\buniform\s[\w\s]*?(\w+)\s*[:;[]/g).filter((name) => !samplers.includes(name));

  return engine.createEffect(
    { vertexSource, fragmentSource, spectorName: shader.name },
    {
      attributes: ["position"],
      uniformsNames: [...uniforms, ...(shader.uniforms ?? [])],
      samplers: [...samplers, ...(shader.samplers ?? [])],
      defines,
      processCodeAfterIncludes: (_stage, code) => shader.edit?.(code) ?? code,
      processFinalCode: (stage, code) =>
        shader.isUserCode && stage === "fragment" ? callFinish(code, engine.isWebGPU) : code,
      fallbacks: null,
      onCompiled: null,
      onError: null,
      disableParallelShaderCompilation: mustCompileAtOnce(engine),
      shaderLanguage: engine.isWebGPU ? 1 : 0,
    },
    engine,
  );
}
