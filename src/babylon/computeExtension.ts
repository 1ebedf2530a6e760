import { messageOf, warn } from "../log.js";

let state: "loading" | "loaded" | "failed" | undefined;

/** Loads the engine's compute methods on first use. A static import would put the WebGPU engine into every bundle. */
export function computeExtension(): typeof state {
  if (state) return state;
  import("@babylonjs/core/Engines/WebGPU/Extensions/engine.computeShader.js").then(
    () => (state = "loaded"),
    (error: unknown) => {
      state = "failed";
      warn(`Babylon's compute extension did not load, so the raster pyramid runs. ${messageOf(error)}`);
    },
  );
  return (state = "loading");
}
