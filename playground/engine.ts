import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { query } from "./page.js";

export async function createEngine(canvas: HTMLCanvasElement): Promise<AbstractEngine> {
  // Beyond this, phones spend their time on pixels that nobody can see.
  const options = { antialias: true, stencil: true, limitDeviceRatio: 2, adaptToDeviceRatio: true };
  if (query.get("backend") === "webgpu") {
    const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
    await import("@babylonjs/core/Engines/WebGPU/Extensions/index.js");
    if (await WebGPUEngine.IsSupportedAsync) {
      const engine = new WebGPUEngine(canvas, { ...options, enableAllFeatures: true });
      await engine.initAsync();
      return engine;
    }
  }
  return new Engine(canvas, true, options);
}
