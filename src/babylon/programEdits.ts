// A material plugin would reach only standard and PBR materials, and would dirty their programs in every render pass.
// So the programs that materials ask the engine for are edited on their way, in our own render passes alone.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect, IEffectCreationOptions } from "@babylonjs/core/Materials/effect.js";
import { finishCompile } from "./compiling.js";
import { optionsOfRequest, vertexNameOf, type EffectRequest } from "./effectRequests.js";
import { patchMethod } from "./patch.js";

/** How the programs of one render pass differ from a material's own. */
export interface ProgramEdit {
  /**
   * Returns the edited program's defines, which tell it from all others. Unchanged, they leave the program as it is.
   */
  defines(defines: string): string;
  /** Edits the text once its includes are in. */
  code(stage: string, code: string, isWgsl: boolean): string;
  readonly attributes: readonly string[];
  readonly uniforms: readonly string[];
  readonly samplers: readonly string[];
  /** Whether asking for an edited program blocks until it is compiled. */
  readonly isUrgent: boolean;
}

const editors = new WeakMap<AbstractEngine, { edits: Map<number, ProgramEdit>; undo: () => void }>();

/** Returns the function that ends the editing. */
export function editPrograms(engine: AbstractEngine, renderPassId: number, edit: ProgramEdit): () => void {
  const editor = editors.get(engine) ?? startEditing(engine);
  editors.set(engine, editor);
  editor.edits.set(renderPassId, edit);

  return () => {
    editor.edits.delete(renderPassId);
    if (editor.edits.size > 0) return;
    editor.undo();
    editors.delete(engine);
  };
}

function startEditing(engine: AbstractEngine) {
  const edits = new Map<number, ProgramEdit>();
  const undo = patchMethod(engine, "createEffect", (create) => (...request) => {
    const edit = edits.get(engine.currentRenderPassId);
    const options = edit && isForMesh(request) && edited(optionsOfRequest(request), edit);
    if (!options) return create(...request);

    // In the long form of the call, all further arguments have gone into the options.
    const rest = Array.isArray(request[1]) ? [] : request.slice(3);
    const program: Effect = create(request[0], options, engine, ...(rest as []));
    if (edit.isUrgent) finishCompile(program);
    return program;
  });
  return { edits, undo };
}

/** A material that waits for a texture may start that texture's program. */
function isForMesh([path]: EffectRequest): boolean {
  const vertex = vertexNameOf(path);
  return vertex !== "procedural" && vertex !== "postprocess";
}

function edited(options: IEffectCreationOptions, edit: ProgramEdit): IEffectCreationOptions | null {
  const defines = edit.defines(options.defines ?? "");
  if (defines === (options.defines ?? "")) return null;

  return {
    ...options,
    defines,
    attributes: [...new Set([...options.attributes, ...edit.attributes])],
    samplers: [...options.samplers, ...edit.samplers],
    uniformsNames: [...options.uniformsNames, ...edit.uniforms],
    multiTarget: false,
    processCodeAfterIncludes: (stage, code, ...rest) => {
      const own = options.processCodeAfterIncludes?.(stage, code, ...rest) ?? code;
      return edit.code(stage, own, options.shaderLanguage === 1);
    },
  };
}
