// Babylon can neither wait for one shader without changing how all compile, nor hand back a failure without logging it.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { WebGLPipelineContext } from "@babylonjs/core/Engines/WebGL/webGLPipelineContext.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { messageOf } from "../log.js";

type Listener = (error: string, effect: Effect) => void;

/** What the driver has said of one of our programs. */
interface CompileResult {
  /** WebGPU answers a moment after the program can be used. */
  awaited: boolean;
  error: string | null;
  readonly listeners: Listener[];
}

interface ErrorScopes {
  pushErrorScope(filter: string): void;
  popErrorScope(): Promise<{ message: string } | null>;
}

const results = new WeakMap<Effect, CompileResult>();

/** Calls `create`, and sends a failure to compile, now or later, to `onRejected` instead of the log. */
export function createChecked(engine: AbstractEngine, create: () => Effect, onRejected: Listener): Effect {
  const [effect, validation] = validate(engine, () => withoutErrorLog(create));

  const known = results.get(effect);
  // A program that has passed needs no more listeners, which would hold on to their views.
  if (known && (known.awaited || !effect.isReady())) known.listeners.push(onRejected);
  if (known) return effect;

  const outcome: CompileResult = { awaited: !!validation, error: null, listeners: [onRejected] };
  results.set(effect, outcome);
  Object.assign(effect, { _processCompilationErrors: (error: unknown) => reject(effect, error) });
  if (effect.getCompilationError()) reject(effect, effect.getCompilationError());
  void validation?.then((error) => {
    outcome.awaited = false;
    if (error) reject(effect, error);
  });
  return effect;
}

/** Runs `action`, and on WebGPU promises the first error that it causes, which Babylon would not notice. */
export function validate<Result>(
  engine: AbstractEngine,
  action: () => Result,
): [Result, Promise<string | null> | null] {
  if (!engine.isWebGPU) return [action(), null];
  const device: ErrorScopes = (engine as WebGPUEngine)._device;
  device.pushErrorScope("validation");
  const result = action();
  const outcome = device.popErrorScope().then(
    (error) => error?.message ?? null,
    () => null,
  );
  return [result, outcome];
}

/** The driver's message, if it has rejected a program from `createChecked`. */
export function rejectionOf(effect: Effect): string | null {
  return results.get(effect)?.error ?? null;
}

export function awaitsCompileResult(effect: Effect): boolean {
  return results.get(effect)?.awaited ?? false;
}

/** Blocks until this one program is compiled. All others go on in the background. */
export function finishCompile(effect: Effect): void {
  if (effect.isReady()) return;
  const context = effect.getPipelineContext() as WebGLPipelineContext | null;
  if (!context?.isParallelCompiled || !context.vertexShader || effect.isDisposed) return;

  const engine = effect.getEngine() as unknown as { _finalizePipelineContext(context: unknown): void };
  try {
    engine._finalizePipelineContext(context);
  } catch (error) {
    // Of a program that is not ours, Babylon finds and reports the failure itself.
    reject(effect, error);
  }
}

function reject(effect: Effect, error: unknown): void {
  const outcome = results.get(effect);
  if (!outcome || outcome.error) return;
  outcome.error = messageOf(error).replace(/\n\s+at .*/g, "") || "The driver gives no reason.";
  // Left in Babylon's cache, it would keep every scene from being ready.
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
