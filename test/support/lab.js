// Runs in the page: gives each case its engines, and checks that it leaves no error behind.
import { createEngine } from "./engines.js";
import { equal } from "./expect.js";
import { Stage } from "./stage.js";

/** Compiling takes most of a case's time, so files that say `sharesEngine` keep one engine and its shaders. */
let shared = null;

export async function runCase(file, title, backend) {
  const { default: cases, sharesEngine = false } = await import(file);
  const engines = [];
  const logs = [];
  const { Warn, Error: logError } = BABYLON.Logger;
  BABYLON.Logger.Warn = BABYLON.Logger.Error = (message) => logs.push(String(message));
  BABYLON.Effect.PersistentMode = sharesEngine;
  const lab = {
    backend,
    isWebGPU: backend === "webgpu",
    /** Returns Babylon's warnings and errors so far. Any that a case does not take fail it. */
    takeLogs: () => logs.splice(0),
    /** Any `options`, even none, make it a new engine. */
    async stage(width = 64, height = width, options = undefined) {
      const create = () => createEngine(backend, { width, height, loseContextOnDispose: true, ...options });
      const engine =
        sharesEngine && !options && !engines.includes(shared) ? (shared ??= await create()) : await create();
      // Uncaught, a WebGPU error can reach the console after the case has passed, or never.
      engine._device?.pushErrorScope("validation");
      engine.setSize(width, height);
      engines.push(engine);
      return new Stage(engine);
    },
  };
  try {
    await cases[title](lab);
    for (const engine of engines) {
      if (engine.isWebGPU) equal((await engine._device.popErrorScope())?.message ?? null, null, "the WebGPU error");
      else equal(engine.getError(), 0, "the GL error");
    }
    equal(logs, [], "Babylon's warnings and errors");
  } catch (error) {
    shared = null;
    throw new Error([error.message.slice(0, 4000), ...logs.slice(0, 3)].join("\n"), { cause: error });
  } finally {
    for (const engine of engines)
      for (const owner of engine === shared ? [...engine.scenes] : [engine]) owner.dispose();
    Object.assign(BABYLON.Logger, { Warn, Error: logError });
  }
}
