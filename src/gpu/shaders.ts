import type { Tap } from "../pyramid/filters.js";
import type { Pass } from "./pass.js";
import type { Shader } from "./programs.js";
import type { View } from "./view.js";
import { coreShader } from "./coreShaders.js";

// The shaders that several passes share.

const copyShader = coreShader("copy");

/** Points a pass at the copy shader. `flags` may have it decode the scene's values to light, or encode them again. */
export function copying(view: View, pass: Pass, flags = 0): Pass {
  return pass.use(view.programs.get(copyShader, flags && flags | view.curveFlags));
}

const blurShaders = new WeakMap<readonly Tap[], Shader>();

/** The blur shader with a table of taps written out, so that their offsets and weights are constants. */
export function blurShader(taps: readonly Tap[]): Shader {
  return blurShaders.get(taps) ?? writeBlurShader(taps);
}

function writeBlurShader(taps: readonly Tap[]): Shader {
  const sum = taps.map((tap) => `tap(${tap.map((value) => value.toFixed(8))})`).join("+");
  const shader = coreShader("blur", (source) => source.replace("$TAPS", sum));
  blurShaders.set(taps, shader);
  return shader;
}
