// Runs in the page: gives each case its engines, and checks that it leaves no error behind.
import { createEngine } from "./engines.js";
import { equal } from "./expect.js";
import { Stage } from "./stage.js";
import { compileInBackground } from "./standIns.js";
import { forgetDevices, onWarmDevice } from "./warmDevices.js";

/** What a case file can name in `export const scripts`. */
const SCRIPTS = {
  iwer: "/vendor/iwer/build/iwer.min.js",
  gui: "/vendor/babylon-gui/babylon.gui.min.js",
  materials: "/vendor/babylon-materials/babylonjs.materials.min.js",
  loaders: "/vendor/babylon-loaders/babylonjs.loaders.min.js",
};
const loaded = {};

export function loadScript(src) {
  return new Promise((resolve, reject) => {
    const onerror = () => reject(new Error(`Could not load ${src}.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload: resolve, onerror }));
  });
}

async function createLabEngine(backend, options) {
  const engine = await createEngine(backend, { loseContextOnDispose: true, ...options });
  if (new URLSearchParams(location.search).has("backgroundCompile")) compileInBackground(engine, 5);
  return engine;
}

/** Compiling takes most of a case's time, so files that say `sharesEngine` keep one engine and its shaders. */
let shared = null;

/** What `lab.skip` throws. */
class Skip extends Error {}

/** Resolves to the reason, if the case cannot run here. */
export async function runCase(file, title, backend) {
  const { default: cases, sharesEngine = false, scripts = [] } = await import(file);
  for (const name of scripts) await (loaded[name] ??= loadScript(SCRIPTS[name]));
  return inLab(cases[title], backend, sharesEngine);
}

export async function inLab(run, backend, sharesEngine) {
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
    /** Ends a case that cannot run here. It is reported as skipped, where a plain `return` would pass it. */
    skip(reason) {
      throw new Skip(reason);
    },
    /** Any `options`, even none, make it a new engine. */
    async stage(width = 64, height = width, options = undefined) {
      const create = (device) => createLabEngine(backend, { width, height, ...onWarmDevice(device), ...options });
      const isShared = sharesEngine && !options && engines.length === 0;
      // A case's further engines get other devices, so that WebGPU still refuses what leaks from one to the next.
      const engine = isShared ? (shared ??= await create(0)) : await create(engines.length);
      // Uncaught, a WebGPU error can reach the console after the case has passed, or never.
      engine._device?.pushErrorScope("validation");
      engine.setSize(width, height);
      engines.push(engine);
      return new Stage(engine);
    },
  };
  try {
    await run(lab);
    for (const engine of engines) {
      if (engine.isWebGPU) equal((await engine._device.popErrorScope())?.message ?? null, null, "the WebGPU error");
      else equal(engine.getError(), 0, "the GL error");
    }
    equal(logs, [], "Babylon's warnings and errors");
  } catch (error) {
    if (error instanceof Skip) {
      // The devices live on, and a scope left open would hide later errors.
      for (const engine of engines) await engine._device?.popErrorScope();
      return error.message;
    }

    shared = null;
    forgetDevices();
    // Only the message leaves the page, and a crash needs its stack.
    const text = error instanceof TypeError ? error.stack : error.message;
    throw new Error([text.slice(0, 4000), ...logs.slice(0, 3)].join("\n"), { cause: error });
  } finally {
    for (const engine of engines)
      for (const owner of engine === shared ? [...engine.scenes] : [engine]) owner.dispose();
    Object.assign(BABYLON.Logger, { Warn, Error: logError });
  }
}
