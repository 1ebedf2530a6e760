// An edited program is tested against the depth that the material's own program wrote. A driver need not round the two
// alike, so the edited one is biased towards the camera, and writes no depth.
import fragmentGlsl from "../../shaders/glsl/redraw/fragmentBias.glsl";
import vertexGlsl from "../../shaders/glsl/redraw/vertexBias.glsl";
import fragmentWgsl from "../../shaders/wgsl/redraw/fragmentBias.wgsl";
import vertexWgsl from "../../shaders/wgsl/redraw/vertexBias.wgsl";
import { appendToMain, type Stage } from "./mainEdits.js";

/** Added to a material's `zOffset`. It covers a vertex that snaps to the next subpixel on a steep surface. */
export const SLOPE_BIAS = -1 / 8;

/** The constant part is in the shaders, since polygon offset leaves out lines, points and logarithmic depth. */
export function withDepthBias(stage: Stage, code: string, isWgsl: boolean): string {
  if (stage === "vertex") return appendToMain(code, isWgsl ? vertexWgsl : vertexGlsl);
  const writesDepth = /gl_FragDepthEXT|fragmentOutputs\.fragDepth/.test(code);
  return writesDepth ? appendToMain(code, isWgsl ? fragmentWgsl : fragmentGlsl) : code;
}
