// An edited program is tested against the depth that the material's own program wrote. A driver need not round the two
// alike, so the edited one is biased towards the camera, and writes no depth.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import fragmentGlsl from "../../shaders/glsl/redraw/fragmentBias.glsl";
import vertexGlsl from "../../shaders/glsl/redraw/vertexBias.glsl";
import fragmentWgsl from "../../shaders/wgsl/redraw/fragmentBias.wgsl";
import vertexWgsl from "../../shaders/wgsl/redraw/vertexBias.wgsl";
import type { Batch } from "./batch.js";
import { appendToMain, declare, type Stage } from "./mainEdits.js";

/** Added to a material's `zOffset`. It covers a vertex that snaps to the next subpixel on a steep surface. */
export const SLOPE_BIAS = -1 / 8;
/** A uniform that is added to the position in clip space. */
export const LIFT = "bloomLift";
/** In outline widths. It clears the outline of a surface that is turned away by up to 75°. */
const OUTLINE_CLEARANCE = 4;

/** The constant part is in the shaders, since polygon offset leaves out lines, points and logarithmic depth. */
export function withDepthBias(stage: Stage, code: string, isWgsl: boolean): string {
  if (stage === "vertex") return appendToMain(code, isWgsl ? vertexWgsl : vertexGlsl);
  const writesDepth = /gl_FragDepthEXT|fragmentOutputs\.fragDepth/.test(code);
  return writesDepth ? appendToMain(code, isWgsl ? fragmentWgsl : fragmentGlsl) : code;
}

export function withLift(code: string, isWgsl: boolean): string {
  const statement = isWgsl ? `vertexOutputs.position+=uniforms.${LIFT};` : `gl_Position+=${LIFT};`;
  return appendToMain(code, statement, declare(isWgsl, "uniform", "vec4", LIFT));
}

/** An outline leaves the depth of a shell around its mesh. Returns the step in clip space that clears it, or 0. */
export function liftOverOutline({ subMesh, members, blends }: Batch): number {
  const mesh = subMesh.getRenderingMesh();
  if (blends || !mesh.renderOutline) return 0;

  const scene = mesh.getScene();
  const engine = scene.getEngine();
  const projection = scene.getProjectionMatrix().m;
  const isOrthographic = projection[11] === 0;
  const depthScale = Math.abs(projection[isOrthographic ? 10 : 14]);
  // Babylon's polygon offset moves the shell as far as a pixel's width would.
  const pixelAngle = 2 / Math.abs(projection[5] * engine.getRenderHeight());
  const eye = scene.activeCamera!.globalPosition;
  let angle = 0;
  for (let index = 0; index < members.length; index++) {
    const member = members.data[index];
    const { x, y, z } = member.absoluteScaling;
    const width = mesh.outlineWidth * Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    const { centerWorld } = member.getBoundingInfo().boundingSphere;
    const distance = isOrthographic ? 1 : Vector3.Distance(centerWorld, eye) + width;
    if (distance > 0) angle = Math.max(angle, width / distance);
  }
  const lift = OUTLINE_CLEARANCE * (angle + pixelAngle) * depthScale;
  return engine.useReverseDepthBuffer ? lift : -lift;
}
