// Edits any material's shaders so that they multiply their colour by a weight: a uniform, or an instance attribute.
import { withLift } from "./depthBias.js";
import { appendToMain, declare, editColor, type Stage } from "./mainEdits.js";

export const WEIGHT = "bloomWeight";
export const INSTANCE_WEIGHT = "bloomInstanceWeight";
const VARYING = "vBloomWeight";

export function withUniformWeight(stage: Stage, code: string, isWgsl: boolean): string {
  if (stage === "vertex") return withLift(code, isWgsl);
  const weight = isWgsl ? `uniforms.${WEIGHT}` : WEIGHT;
  const multiply = `$COLOR=vec4($COLOR.rgb*${weight}.rgb,min($COLOR.a*${weight}.a,1.0));`;
  return editColor(code, isWgsl, multiply, declare(isWgsl, "uniform", "vec4", WEIGHT));
}

export function withInstanceWeight(stage: Stage, code: string, isWgsl: boolean): string {
  const varying = declare(isWgsl, "varying", "vec3", VARYING);
  if (stage === "fragment")
    return editColor(code, isWgsl, `$COLOR*=vec4(${isWgsl ? "fragmentInputs." : ""}${VARYING},1.0);`, varying);

  const pass = isWgsl ? `vertexOutputs.${VARYING}=vertexInputs.${INSTANCE_WEIGHT};` : `${VARYING}=${INSTANCE_WEIGHT};`;
  return appendToMain(code, pass, declare(isWgsl, "attribute", "vec3", INSTANCE_WEIGHT) + varying);
}
