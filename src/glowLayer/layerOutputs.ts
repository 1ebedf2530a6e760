// What materials put out for a glow layer. The redraw multiplies the unlit outputs by the mesh's glow colour.
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import ownTextureGlsl from "../../shaders/glsl/redraw/ownTexture.glsl";
import ownTextureWgsl from "../../shaders/wgsl/redraw/ownTexture.wgsl";
import { hasMarkers } from "../babylon/redrawSupport.js";
import { appendToMain, declare, editColor, type Stage } from "../selection/mainEdits.js";
import { WHITE, withRgb, type Output } from "../selection/outputs.js";

const SAMPLER = "bloomTexture";
const MATRIX = "bloomTextureMatrix";
const VARYING = "vBloomUV";

export const OWN_MATERIAL: Output = {};
export const UNTEXTURED: Output = { ...WHITE, compilesInBackground: true };
/** The same program, for a mesh that a selector lights up: like a selection, that shows in the very next frame. */
export const HIGHLIGHT: Output = { ...WHITE };

const texturedOutputs: Output[] = [];

/** `isMaterials`: the texture is the emissive one of a standard or PBR material, which binds it anyway. */
export function texturedOutput({ gammaSpace, coordinatesIndex }: BaseTexture, isMaterials: boolean): Output {
  const uv = isMaterials ? null : coordinatesIndex === 1 ? "uv2" : "uv";
  const key = (uv === "uv2" ? 4 : uv ? 2 : 0) + (gammaSpace ? 1 : 0);
  return (texturedOutputs[key] ??= {
    ...UNTEXTURED,
    define: `BLOOM_TEXTURED_${key}`,
    ...(uv && { attributes: [uv], uniforms: [MATRIX], samplers: [SAMPLER] }),
    edit(stage, code, isWgsl) {
      const textured = uv ? withOtherTexture(stage, code, isWgsl, uv) : withOwnTexture(stage, code, isWgsl);
      return stage === "vertex" || gammaSpace ? textured : withRgb(textured, isWgsl, "pow($COLOR.rgb,vec3(1.0/2.2))");
    },
  });
}

export function bindTexture(program: Effect, texture: BaseTexture): void {
  program.setTexture(SAMPLER, texture);
  program.setMatrix(MATRIX, texture.getTextureMatrix());
}

function withOwnTexture(stage: Stage, code: string, isWgsl: boolean): string {
  if (stage === "vertex") return code;
  if (!hasMarkers(code, ["emissiveSampler", "vEmissiveUV"])) return withRgb(code, isWgsl, "vec3(0.0)");
  return editColor(code, isWgsl, isWgsl ? ownTextureWgsl : ownTextureGlsl);
}

function withOtherTexture(stage: Stage, code: string, isWgsl: boolean, uv: string): string {
  const varying = declare(isWgsl, "varying", "vec2", VARYING);
  if (stage === "fragment") {
    const [sampler, texel] = isWgsl
      ? [
          `var ${SAMPLER}Sampler: sampler;\nvar ${SAMPLER}: texture_2d<f32>;\n`,
          `textureSample(${SAMPLER},${SAMPLER}Sampler,fragmentInputs.${VARYING})`,
        ]
      : [`uniform sampler2D ${SAMPLER};\n`, `texture2D(${SAMPLER},${VARYING})`];
    return editColor(code, isWgsl, `$COLOR=${texel}*vec4(1.0,1.0,1.0,$COLOR.a);`, varying + sampler);
  }

  // The material declares the attribute only if it has a texture of its own.
  const undeclared = code.replace(new RegExp(`\\b(attribute|in)\\s+(vec2\\s+${uv}\\s*|${uv}\\s*:[^;]*);`, "g"), "");
  const declarations = declare(isWgsl, "attribute", "vec2", uv) + declare(isWgsl, "uniform", "mat4", MATRIX) + varying;
  const statement = isWgsl
    ? `vertexOutputs.${VARYING}=(uniforms.${MATRIX}*vec4(vertexInputs.${uv},1.0,0.0)).xy;`
    : `${VARYING}=(${MATRIX}*vec4(${uv},1.0,0.0)).xy;`;
  return appendToMain(undeclared, statement, declarations);
}
