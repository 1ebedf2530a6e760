// Runs in the page: waits for a scene as an app does, by drawing frames. It asks neither the scene nor a pipeline.
import { wrap } from "./standIns.js";

const GIVE_UP_MS = 20000;
/** Frames are spaced out while shaders compile, to leave the processor to the compiler. */
const BUSY_FRAME_MS = 50;

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

const openVerdicts = new WeakMap();

/** WebGPU says only later whether it accepted a shader. Call this before any is made. */
export function watchVerdicts(engine) {
  if (!engine.isWebGPU || openVerdicts.has(engine)) return;

  const open = new Set();
  openVerdicts.set(engine, open);
  wrap(engine._device, "popErrorScope", (pop) => {
    const verdict = pop();
    const close = () => open.delete(verdict);
    open.add(verdict);
    verdict.then(close, close);
    return verdict;
  });
}

const effectsOf = (engine) =>
  Object.values(engine._compiledEffects).concat(Object.values(engine._compiledComputeEffects ?? {}));
const isCompiling = (effect) => !effect.isReady() && !effect.getCompilationError();

/** What is still under way, or nothing. */
function awaited(scene) {
  const engine = scene.getEngine();
  if (scene.getWaitingItemsCount() > 0) return "data";
  if (openVerdicts.get(engine)?.size) return "a verdict of the device";
  const effect = effectsOf(engine).find(isCompiling);
  return effect && `the shader ${(effect.key ?? "").slice(0, 80)}`;
}

/** Differs after a frame that made a shader or a target, or changed a camera's passes. */
function outline(scene) {
  const engine = scene.getEngine();
  return [
    effectsOf(engine).map((effect) => effect.uniqueId),
    engine._renderTargetWrapperCache.map((target) => target.texture?.uniqueId),
    scene.cameras.map((camera) => camera._postProcesses.map((pass) => pass?.uniqueId)),
  ].join("|");
}

/**
 * Calls `draw` until `quietFrames` frames start nothing and change nothing; after any that did, until two in a row do
 * not. It tells `draw` whether the frame may be the last.
 */
export async function drawUntilSettled(scene, draw, quietFrames = 1) {
  const start = performance.now();
  const since = (time) => performance.now() - time;

  for (let quietFramesDue = quietFrames; quietFramesDue > 0;) {
    const before = outline(scene);
    let busy = awaited(scene);
    draw(quietFramesDue === 1);
    busy ||= awaited(scene);
    await pause();
    busy ||= awaited(scene);
    quietFramesDue = busy || outline(scene) !== before ? 2 : quietFramesDue - 1;

    const drawn = performance.now();
    while (awaited(scene) && since(drawn) < BUSY_FRAME_MS) await pause(2);
    if (quietFramesDue > 0 && since(start) > GIVE_UP_MS)
      throw new Error(`The scene never settled: ${busy ? `it waits for ${busy}` : "every frame changes it"}.`);
  }
}
