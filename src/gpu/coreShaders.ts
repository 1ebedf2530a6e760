import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { OnDemand } from "../onDemand.js";
import { coreGlsl } from "./coreGlsl.js";

export const lazyWgsl = new OnDemand(
  async () => (await import("./coreWgsl.js")).coreWgsl,
  "The WGSL shaders did not load, so the scene is drawn without bloom and effects.",
);

/** Whether the shaders in this engine's language are there. The first call for WebGPU starts to load them. */
export function hasShaders(engine: AbstractEngine): boolean {
  return !engine.isWebGPU || !!lazyWgsl.request();
}

/** One of the bloom's own shaders. `write` fills in its placeholders, in either language. */
export function coreShader(
  file: keyof typeof coreGlsl,
  write: (source: string, language: "glsl" | "wgsl") => string = (source) => source,
) {
  let wgsl: string | undefined;
  return {
    name: `bloom${file[0].toUpperCase()}${file.slice(1)}`,
    glsl: write(coreGlsl[file], "glsl"),
    get wgsl() {
      return (wgsl ??= write(lazyWgsl.code![file], "wgsl"));
    },
  };
}
