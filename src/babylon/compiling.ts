// Babylon has no public way to wait for a single program, nor to report a failed compile without logging it.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { WebGLPipelineContext } from "@babylonjs/core/Engines/WebGL/webGLPipelineContext.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { messageOf } from "../log.js";
import { memberFeature } from "./feature.js";

type Listener = (error: string, effect: Effect) => void;

/** The outcome of compiling one of our programs. */
interface CompileResult {
  /** True until WebGPU has reported the outcome, which it does a moment after the program can be used. */
  awaited: boolean;
  error: string | null;
  readonly listeners: Listener[];
}

interface ErrorScopes {
  pushErrorScope(filter: string): void;
  popErrorScope(): Promise<{ message: string } | null>;
}

const canFinishCompile = memberFeature("our shaders compile in the foreground.", "_finalizePipelineContext");
const canInterceptErrors = memberFeature("failed shaders are logged in full.", "_processCompilationErrors");
const canValidate = memberFeature("failed shaders get no fallback.", "_device");

const results = new WeakMap<Effect, CompileResult>();

/**
 * Calls `create`. If the program fails to compile, now or later, the error goes to `onCompileError` and not to the log.
 */
export function createChecked(engine: AbstractEngine, create: () => Effect, onCompileError: Listener): Effect {
  const [effect, validation] = validate(engine, () => withoutErrorLog(create));

  const known = results.get(effect);
  // A program that has compiled gets no more listeners, since they would keep their views from being collected.
  if (known && (known.awaited || !effect.isReady())) known.listeners.push(onCompileError);
  if (known) return effect;

  const outcome: CompileResult = { awaited: !!validation, error: null, listeners: [onCompileError] };
  results.set(effect, outcome);
  const onError = (error: unknown) => reject(effect, error);
  if (canInterceptErrors(effect)) Object.assign(effect, { _processCompilationErrors: onError });
  else effect.onErrorObservable.add(() => onError(effect.getCompilationError()));
  if (effect.getCompilationError()) reject(effect, effect.getCompilationError());
  void validation?.then((error) => {
    outcome.awaited = false;
    if (error) reject(effect, error);
  });
  return effect;
}

/** Runs `action`. On WebGPU it also returns a promise of the first validation error, which Babylon would not notice. */
export function validate<Result>(
  engine: AbstractEngine,
  action: () => Result,
): [Result, Promise<string | null> | null] {
  if (!engine.isWebGPU || !canValidate(engine)) return [action(), null];
  const device: ErrorScopes = (engine as WebGPUEngine)._device;
  device.pushErrorScope("validation");
  const result = action();
  const outcome = device.popErrorScope().then(
    (error) => error?.message ?? null,
    () => null,
  );
  return [result, outcome];
}

/** Returns the error message if a program from `createChecked` has failed to compile, and otherwise null. */
export function compileErrorOf(effect: Effect): string | null {
  return results.get(effect)?.error ?? null;
}

export function awaitsCompileResult(effect: Effect): boolean {
  return results.get(effect)?.awaited ?? false;
}

/** Whether a program has to be compiled as it is created, because `finishCompile` could not wait for it later. */
export function mustCompileAtOnce(engine: AbstractEngine): boolean {
  return !!engine.getCaps().parallelShaderCompile && !canFinishCompile(engine);
}

/** Blocks until this one program is compiled. All others go on in the background. */
export function finishCompile(effect: Effect): void {
  if (effect.isReady()) return;
  const context = effect.getPipelineContext() as WebGLPipelineContext | null;
  if (!context?.isParallelCompiled || !context.vertexShader || effect.isDisposed) return;

  const engine = effect.getEngine() as unknown as { _finalizePipelineContext(context: unknown): void };
  if (!canFinishCompile(engine)) return;
  try {
    engine._finalizePipelineContext(context);
  } catch (error) {
    // This does nothing for a program that is not ours. Babylon finds and reports that failure itself.
    reject(effect, error);
  }
}

function reject(effect: Effect, error: unknown): void {
  const outcome = results.get(effect);
  if (!outcome || outcome.error) return;
  outcome.error = messageOf(error).replace(/\n\s+at .*/g, "") || "The driver gives no reason.";
  // If it stayed in Babylon's cache, no scene would ever become ready.
  effect.dispose(true);
  for (const listener of outcome.listeners) listener(outcome.error, effect);
}

function withoutErrorLog<Result>(action: () => Result): Result {
  const logError = Logger.Error;
  Logger.Error = () => {};
  try {
    return action();
  } finally {
    Logger.Error = logError;
  }
}
