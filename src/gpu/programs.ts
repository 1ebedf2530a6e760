import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import vertexGlsl from "../../shaders/glsl/fullscreen.vertex.glsl";
import vertexWgsl from "../../shaders/wgsl/fullscreen.vertex.wgsl";

/** A fragment shader in both languages. */
export interface Shader {
  readonly name: string;
  readonly glsl: string;
  readonly wgsl: string;
  /** What the text does not show: it comes from Babylon's includes. */
  readonly defines?: string;
  readonly uniforms?: readonly string[];
  readonly samplers?: readonly string[];
  /** Edits the text once those includes are in. */
  readonly edit?: (code: string) => string;
}

/** The shaders' switches as bits, so that finding a variant builds no string. */
export const Define = {
  DECODE: 1 << 0,
  ENCODE: 1 << 1,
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
  HALO_ONLY: 1 << 16,
  LENS: 1 << 17,
  DIRT: 1 << 18,
  SEE_THROUGH: 1 << 19,
  FAR_PLANE: 1 << 20,
  FROM_SCENE: 1 << 21,
  OVERLAP: 1 << 22,
  MEAN_READS: 1 << 23,
} as const;

export function defineLines(flags: number): string[] {
  return Object.entries(Define).flatMap(([name, bit]) => (flags & bit ? `#define ${name}` : []));
}

/** Makes shaders compile before the call that asks for them returns. Returns the function that ends this. */
export function compileAtOnce(engine: AbstractEngine): () => void {
  const caps = engine.getCaps();
  const parallel = caps.parallelShaderCompile;
  if (!parallel) return () => {};
  caps.parallelShaderCompile = undefined;
  return () => void (caps.parallelShaderCompile = parallel);
}

/**
 * The compiled variants that a chain has used. They are small and compile at once, so a change of settings or size
 * shows in the very next frame, and no frame is drawn with half a chain.
 */
export class Programs {
  private readonly variants = new Map<Shader, Map<number, Effect>>();

  constructor(private readonly engine: AbstractEngine) {}

  get(shader: Shader, flags = 0): Effect {
    let byFlags = this.variants.get(shader);
    if (!byFlags) this.variants.set(shader, (byFlags = new Map()));
    let program = byFlags.get(flags);
    if (!program) byFlags.set(flags, (program = this.compile(shader, flags)));
    return program;
  }

  /** For shaders written at run time: an equal one that is compiled already, or else the given one. */
  share(shader: Shader): Shader {
    return (
      [...this.variants.keys()].find(({ glsl, defines }) => glsl === shader.glsl && defines === shader.defines) ??
      shader
    );
  }

  release(shader: Shader): void {
    this.variants.get(shader)?.forEach((program) => program.dispose());
    this.variants.delete(shader);
  }

  dispose(): void {
    for (const shader of this.variants.keys()) this.release(shader);
  }

  private compile(shader: Shader, flags: number): Effect {
    const { engine } = this;
    const [vertexSource, fragmentSource] = engine.isWebGPU ? [vertexWgsl, shader.wgsl] : [vertexGlsl, shader.glsl];
    const namesOf = (pattern: RegExp) =>
      [...`${vertexSource}\n${fragmentSource}`.matchAll(pattern)].map((match) => match[1]);
    const samplers = namesOf(
      engine.isWebGPU ? /\bvar\s+(\w+)\s*:\s*texture/g : /\buniform\s[\w\s]*sampler\w+\s+(\w+)/g,
    );
    const uniforms = namesOf(/\buniform\s[\w\s]*?(\w+)\s*[:;[]/g).filter((name) => !samplers.includes(name));
    const finish = compileAtOnce(engine);
    try {
      return engine.createEffect(
        { vertexSource, fragmentSource, spectorName: shader.name },
        {
          attributes: ["position"],
          uniformsNames: [...uniforms, ...(shader.uniforms ?? [])],
          samplers: [...samplers, ...(shader.samplers ?? [])],
          defines: [...defineLines(flags), shader.defines ?? ""].join("\n"),
          processCodeAfterIncludes: (_stage, code) => shader.edit?.(code) ?? code,
          fallbacks: null,
          onCompiled: null,
          onError: null,
          shaderLanguage: engine.isWebGPU ? 1 : 0,
        },
        engine,
      );
    } finally {
      finish();
    }
  }
}
