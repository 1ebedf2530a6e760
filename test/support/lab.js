// Runs in the page: gives each case its engines, and checks that it leaves no error behind.
import { createEngine } from "./engines.js";
import { equal } from "./expect.js";
import { Stage } from "./stage.js";

export async function runCase(file, title, backend) {
  const { default: cases } = await import(file);
  const engines = [];
  const logs = [];
  const { Warn, Error: logError } = BABYLON.Logger;
  BABYLON.Logger.Warn = BABYLON.Logger.Error = (message) => logs.push(String(message));
  const lab = {
    backend,
    isWebGPU: backend === "webgpu",
    /** Returns Babylon's warnings and errors so far. Any that a case does not take fail it. */
    takeLogs: () => logs.splice(0),
    async stage(width = 64, height = width, options = {}) {
      const engine = await createEngine(backend, { width, height, loseContextOnDispose: true, ...options });
      engines.push(engine);
      return new Stage(engine);
    },
  };
  try {
    await cases[title](lab);
    for (const engine of engines) {
      if (engine.isWebGPU) await engine._device.queue.onSubmittedWorkDone();
      else equal(engine.getError(), 0, "the GL error");
    }
    equal(logs, [], "Babylon's warnings and errors");
  } catch (error) {
    throw new Error([error.message.slice(0, 4000), ...logs.slice(0, 3)].join("\n"), { cause: error });
  } finally {
    for (const engine of engines) engine.dispose();
    Object.assign(BABYLON.Logger, { Warn, Error: logError });
  }
}
