import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { checkNames, checkObject, checkValue } from "../settings/checks.js";
import { wrongSetting, wrongValue } from "../settings/errors.js";
import type { Parameter, ParameterTable, Values } from "../settings/parameter.js";

export type ShaderParameterDefault = number | boolean | string | Color3 | Vector2 | readonly number[] | null;

/** A `ShaderEffect` parameter: its default alone, or a declaration. */
export type ShaderParameter =
  | ShaderParameterDefault
  | {
      default: ShaderParameterDefault;
      /** Follows from the default if left out. */
      type?: "number" | "boolean" | "choice" | "color" | "vector2" | "texture";
      min?: number;
      max?: number;
      integer?: boolean;
      /** For a choice. The shader gets the index. */
      choices?: readonly string[];
      label?: string;
      /** One line, for the Inspector's tooltip. */
      description?: string;
    };

const TYPES = ["number", "boolean", "choice", "color", "vector2", "texture"];
const KEYS = ["default", "type", "min", "max", "integer", "choices", "label", "description"];
/** The names of the effect's own members, and of the inputs that every shader gets. */
const RESERVED_NAMES =
  /^(enabled|name|animations|settings|definition|configure|getClassName|textureSampler|texelSize|sourceMap|scale|vUV|vSource|position)$/;

/** @internal */
export function declareParameters(effect: string, declarations: unknown): ParameterTable {
  const entries = Object.entries(checkObject(`${effect}.parameters`, declarations)).map(([name, declaration]) => {
    if (!/^[A-Za-z]\w*$/.test(name))
      throw wrongValue(`A parameter name of ${effect}`, name, "a letter, then letters, digits or underscores");
    if (RESERVED_NAMES.test(name) || name in Object.prototype)
      throw new TypeError(`${effect} cannot have a parameter named "${name}": the name is taken.`);
    return [name, declare(`${effect}.${name}`, declaration)];
  });
  return Object.fromEntries(entries);
}

function declare(place: string, declaration: unknown): Parameter {
  const declared: Values = {
    ...(typeOf(declaration) ? { default: declaration } : checkNames(place, declaration, KEYS)),
  };
  declared.type ??= typeOf(declared.default);
  if (!declared.type)
    throw wrongValue(
      `${place}.default`,
      declared.default,
      "a number, a boolean, a choice, a Color3, a Vector2 or null for a texture",
    );
  if (!TYPES.includes(declared.type as string))
    throw wrongSetting(`${place}.type`, declared.type, { type: "choice", default: "", choices: TYPES });
  if (declared.type === "choice" && !Array.isArray(declared.choices))
    throw wrongValue(`${place}.choices`, declared.choices, "an array of text");
  if (declared.min !== undefined) checkValue(place, "min", { type: "number", default: 0 }, declared.min);
  if (declared.max !== undefined) checkValue(place, "max", { type: "number", default: 0 }, declared.max);
  if ((declared.min as number) > (declared.max as number)) throw new RangeError(`${place}.min is above its max.`);
  const initial = checkValue(place, "default", declared as unknown as Parameter, declared.default);
  return {
    ...declared,
    default: initial instanceof Color3 || initial instanceof Vector2 ? initial.asArray() : initial,
  } as Parameter;
}

function typeOf(value: unknown): Parameter["type"] | undefined {
  if (value === null) return "texture";
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string") return "choice";
  if (Array.isArray(value)) return value.length === 2 ? "vector2" : "color";
  return value instanceof Color3 ? "color" : value instanceof Vector2 ? "vector2" : undefined;
}

/**
 * Prepends the declarations that a user's shader needs but does not contain.
 * @internal
 */
export function withDeclarations(source: string, table: ParameterTable, wgsl: boolean): string {
  const code = source.replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  const lines: string[] = [];
  const need = (name: string, glslLine: string, wgslLine: string) => {
    const declared = new RegExp(
      wgsl
        ? `\\b(uniform|varying|var)\\s+${name}\\s*:\\s*${wgslLine.includes("var ") ? "(texture|sampler)" : ""}`
        : `\\b(uniform|varying)\\s[\\w\\s,]*\\b${name}\\b`,
    );
    if (new RegExp(`\\b${name}\\b`).test(code) && !declared.test(code)) lines.push(wgsl ? wgslLine : glslLine);
  };
  const needUniform = (name: string, size: number) =>
    need(
      name,
      `uniform ${size > 1 ? `vec${size}` : "float"} ${name};`,
      `uniform ${name}: ${size > 1 ? `vec${size}f` : "f32"};`,
    );
  const needTexture = (name: string) => {
    need(name, `uniform sampler2D ${name};`, `var ${name}: texture_2d<f32>;`);
    need(`${name}Sampler`, "", `var ${name}Sampler: sampler;`);
  };
  need("vUV", "varying vec2 vUV;", "varying vUV: vec2f;");
  needTexture("textureSampler");
  needUniform("texelSize", 2);
  for (const [name, { type }] of Object.entries(table)) {
    if (type === "texture") needTexture(name);
    else needUniform(name, type === "color" ? 3 : type === "vector2" ? 2 : 1);
  }
  return [...lines, source].join("\n");
}
