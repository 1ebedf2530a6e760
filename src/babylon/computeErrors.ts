// A compute shader that does not compile logs its whole text, and tells only the first of the shaders that share it.
import type { ComputeShader } from "@babylonjs/core/Compute/computeShader.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { validate } from "./compiling.js";

type Failure = string | { messages: { text: string }[] };

interface EffectInternals {
  _compilationError: string;
  _processCompilationErrors(failure: Failure): void;
}

/** Starts the compile, and returns a function that gives the driver's message once it has rejected the shader. */
export function startChecked(engine: AbstractEngine, shader: ComputeShader): () => string {
  validate(engine, () => shader.isReady());
  const effect = (shader as unknown as { _effect: EffectInternals })._effect;
  effect._processCompilationErrors = (failure) => {
    effect._compilationError = typeof failure === "string" ? failure : failure.messages[0].text;
  };
  return () => effect._compilationError;
}
