// Materials clamp their colour inside Babylon's `applyImageProcessing`, and a material plugin would reach only two
// classes of them. So its include, which is global, gets a way out that only our variants take.
import { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
import "@babylonjs/core/Shaders/ShadersInclude/imageProcessingFunctions.js";
import "@babylonjs/core/ShadersWGSL/ShadersInclude/imageProcessingFunctions.js";
import glsl from "../../shaders/glsl/extendedOutput.glsl";
import wgsl from "../../shaders/wgsl/extendedOutput.wgsl";

/** The value of `TONEMAPPING` that takes the way out. Babylon overwrites it whenever it answers by itself. */
export const EXTENDED_OUTPUT = 77;

const INCLUDE = "imageProcessingFunctions";
const MARKER = "#define CUSTOM_IMAGEPROCESSINGFUNCTIONS_UPDATERESULT_ATSTART";
let users = 0;

/** Returns the function that ends this use. After the last one, the include is as it was. */
export function useExtendedOutput(): () => void {
  if (users++ === 0) editIncludes((text, code) => text.replace(MARKER, MARKER + code));
  return () => {
    if (--users === 0) editIncludes((text, code) => text.replace(code, ""));
  };
}

function editIncludes(edit: (text: string, code: string) => string): void {
  [glsl, wgsl].forEach((code, language) => {
    const store = ShaderStore.GetIncludesShadersStore(language);
    store[INCLUDE] = edit(store[INCLUDE], code);
  });
}
