// When a compute program fails to compile, Babylon logs its whole text, and only tells the first shader that uses it.
import type { ComputeShader } from "@babylonjs/core/Compute/computeShader.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { validate } from "./compiling.js";
import { feature, missingMember } from "./feature.js";

type Failure = string | { messages: { text: string }[] };

interface EffectInternals {
  _compilationError: string;
  _processCompilationErrors(failure: Failure): void;
}

interface ShaderInternals {
  _effect: EffectInternals;
}

const canInterceptErrors = feature(
  "failed compute shaders are logged in full.",
  (shader: ShaderInternals) =>
    missingMember(shader, "_effect") ?? missingMember(shader._effect, "_compilationError", "_processCompilationErrors"),
);

/** Starts the compile. Returns a function that gives the error message once it has failed, and until then "". */
export function startChecked(engine: AbstractEngine, shader: ComputeShader): () => string {
  let reportedError = "";
  shader.onError = (_program, error) => (reportedError = error);
  validate(engine, () => shader.isReady());
  const internals = shader as unknown as ShaderInternals;
  if (!canInterceptErrors(internals)) return () => reportedError;

  const effect = internals._effect;
  effect._processCompilationErrors = (failure) => {
    effect._compilationError = typeof failure === "string" ? failure : failure.messages[0].text;
  };
  return () => effect._compilationError;
}
