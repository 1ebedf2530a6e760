import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { messageOf, warn } from "../log.js";
import type * as CoreWgsl from "./coreWgsl.js";

let sources: typeof CoreWgsl | undefined;
let state: "loading" | "failed" | undefined;

/** For a build that holds the WGSL anyway. */
export function provideWgsl(loaded: typeof CoreWgsl): void {
  sources = loaded;
}

/** Says whether the shaders in this engine's language are there. The first call for WebGPU starts to load them. */
export function loadShaders(engine: AbstractEngine): "ready" | "loading" | "failed" {
  if (sources || !engine.isWebGPU) return "ready";
  if (state) return state;

  import("./coreWgsl.js").then(provideWgsl, (error: unknown) => {
    state = "failed";
    warn(`The WGSL shaders did not load, so the scene is drawn without bloom and effects. ${messageOf(error)}`);
  });
  return (state = "loading");
}

export function coreWgsl(file: keyof typeof CoreWgsl): string {
  return sources![file];
}

/** One of the bloom's own shaders. `write` fills in its placeholders, in either language. */
export function coreShader(
  file: keyof typeof CoreWgsl,
  glsl: string,
  write: (source: string, language: "glsl" | "wgsl") => string = (source) => source,
) {
  return {
    name: `bloom${file[0].toUpperCase()}${file.slice(1)}`,
    glsl: write(glsl, "glsl"),
    get wgsl() {
      return write(coreWgsl(file), "wgsl");
    },
  };
}
