import blurGlsl from "../../shaders/glsl/blur.fragment.glsl";
import copyGlsl from "../../shaders/glsl/copy.fragment.glsl";
import blurWgsl from "../../shaders/wgsl/blur.fragment.wgsl";
import copyWgsl from "../../shaders/wgsl/copy.fragment.wgsl";
import type { Tap } from "../pyramid/filters.js";
import type { Shader } from "./programs.js";

// The shaders that several passes share.

export const copyShader: Shader = { name: "bloomCopy", glsl: copyGlsl, wgsl: copyWgsl };

const blurShaders = new WeakMap<readonly Tap[], Shader>();

/** The blur shader with a table of taps written out, so that their offsets and weights are constants. */
export function blurShader(taps: readonly Tap[]): Shader {
  return blurShaders.get(taps) ?? writeBlurShader(taps);
}

function writeBlurShader(taps: readonly Tap[]): Shader {
  const sum = taps.map((tap) => `tap(${tap.map((value) => value.toFixed(8))})`).join("+");
  const shader = { name: "bloomBlur", glsl: blurGlsl.replace("$TAPS", sum), wgsl: blurWgsl.replace("$TAPS", sum) };
  blurShaders.set(taps, shader);
  return shader;
}
