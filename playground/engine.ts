import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { query } from "./page.js";

const HDR_CANVAS = { swapChainFormat: "rgba16float", canvasToneMapping: { mode: "extended" } } as const;
/** No browser tells a display's headroom. Most HDR displays have this much at their usual brightness. */
const HEADROOM = 3;

const hasHdrDisplay = matchMedia("(dynamic-range: high)").matches;

/** Only WebGPU has an HDR canvas. */
export function headroomOf(engine: AbstractEngine): number {
  return hasHdrDisplay && engine.isWebGPU ? HEADROOM : 1;
}

export async function createEngine(canvas: HTMLCanvasElement): Promise<AbstractEngine> {
  // Beyond this, phones spend their time on pixels that nobody can see.
  const options = { antialias: true, stencil: true, limitDeviceRatio: 2, adaptToDeviceRatio: true };
  const backend = query.get("backend") ?? (hasHdrDisplay ? "webgpu" : "webgl2");
  if (backend === "webgpu") {
    const { WebGPUEngine } = await import("@babylonjs/core/Engines/webgpuEngine.js");
    await import("@babylonjs/core/Engines/WebGPU/Extensions/index.js");
    if (await WebGPUEngine.IsSupportedAsync) {
      const engine = new WebGPUEngine(canvas, {
        ...options,
        ...(hasHdrDisplay && HDR_CANVAS),
        enableAllFeatures: true,
      });
      await engine.initAsync();
      return engine;
    }
  }
  return new Engine(canvas, true, options);
}
