import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { unknownName, wrongSetting, wrongValue } from "./errors.js";
import { clampToRange, fromPlain, type Parameter, type ParameterTable, type Values } from "./parameter.js";

/** The value to store for `value`, or undefined if the parameter cannot take it. */
export function toValidValue(parameter: Parameter, value: unknown): unknown {
  switch (parameter.type) {
    case "number":
      if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
      return clampToRange(parameter, parameter.integer ? Math.round(value) : value);
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "choice":
      return parameter.choices.includes(value as string) ? value : undefined;
    case "color": {
      const color = Array.isArray(value) && value.length === 3 ? fromPlain(value) : value;
      if (!(
        color instanceof Color3 &&
        Number.isFinite(color.r) &&
        Number.isFinite(color.g) &&
        Number.isFinite(color.b)
      ))
        return undefined;
      return Math.min(color.r, color.g, color.b) >= 0 ? color : color.clampToRef(0, Infinity, new Color3());
    }
    case "vector2": {
      const vector = Array.isArray(value) && value.length === 2 ? fromPlain(value) : value;
      return vector instanceof Vector2 && Number.isFinite(vector.x) && Number.isFinite(vector.y) ? vector : undefined;
    }
    case "texture":
      return value === null || typeof (value as Values | undefined)?.getInternalTexture === "function"
        ? value
        : undefined;
  }
}

/** Applies the rule for bad values: a finite number is clamped and rounded, and any other bad value throws. */
export function checkValue(owner: string, name: string, parameter: Parameter, value: unknown): unknown {
  const checked = toValidValue(parameter, value);
  if (checked === undefined) throw wrongSetting(`${owner}.${name}`, value, parameter);
  return checked;
}

export function checkObject(place: string, value: unknown): Values {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw wrongValue(place, value, "an object");
  return value as Values;
}

export function checkNames(place: string, options: unknown, known: readonly string[]): Values {
  const object = checkObject(place, options);
  for (const name of Object.keys(object)) if (!known.includes(name)) throw unknownName(place, name, known);
  return object;
}

/** Checks a whole options object first, so that a caller applies all of it or none. */
export function checkOptions(owner: string, table: ParameterTable, options: unknown): Values {
  const checked: Values = {};
  for (const [name, value] of Object.entries(checkNames(owner, options, Object.keys(table)))) {
    if (value !== undefined) checked[name] = checkValue(owner, name, table[name], value);
  }
  return checked;
}
