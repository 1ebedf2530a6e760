import type { Parameter } from "./parameter.js";

const LONGEST_QUOTE = 60;

/** Formats a value for an error message. */
export function describe(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) {
    const items = value.slice(0, 5).map((item) => (Array.isArray(item) ? "[…]" : describe(item)));
    return `[${items.join(", ")}${value.length > 5 ? ", …" : ""}]`;
  }
  if (typeof value === "string")
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  if (typeof value !== "object" || value === null) return String(value);
  const object = value as { getClassName?: () => string; asArray?: () => number[] };
  if (typeof object.getClassName !== "function") return "an object";
  return `a ${object.getClassName()}${typeof object.asArray === "function" ? ` ${describe(object.asArray())}` : ""}`;
}

function allowedValues(parameter: Parameter): string {
  switch (parameter.type) {
    case "number": {
      const { min, max } = parameter;
      const range = min === undefined ? "" : max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
      return `a finite number${range}`;
    }
    case "boolean":
      return "true or false";
    case "choice":
      return `one of ${parameter.choices.map(describe).join(", ")}`;
    case "color":
      return "a Color3 or [r, g, b] of finite numbers";
    case "vector2":
      return "a Vector2 or [x, y] of finite numbers";
    case "texture":
      return "a texture (in a profile, its URL) or null";
  }
}

export function wrongValue(place: string, value: unknown, allowed: string): TypeError {
  return new TypeError(`${place} must be ${allowed}, but is ${describe(value)}.`);
}

export function fromOtherBabylon(place: string): TypeError {
  return new TypeError(
    `${place} comes from another copy of Babylon.js than the one that babylon-bloom imports. ` +
      "With the babylonjs package or a script tag, use dist/babylon-bloom.min.js. Otherwise keep to one version of @babylonjs/core.",
  );
}

export function wrongSetting(place: string, value: unknown, parameter: Parameter): TypeError {
  const error = wrongValue(place, value, allowedValues(parameter));
  if (parameter.type === "choice" && typeof value === "string") error.message += suggestion(value, parameter.choices);
  return error;
}

export function unknownName(place: string, name: string, known: readonly string[]): TypeError {
  return new TypeError(`${place} has no ${describe(name)}.${suggestion(name, known)} Allowed: ${known.join(", ")}.`);
}

/** Returns a sentence that names the nearest known name, or nothing if none is near. */
export function suggestion(typo: string, known: readonly string[]): string {
  const text = typo.slice(0, LONGEST_QUOTE).toLowerCase();
  let nearest = "";
  let shortest = Math.max(3, text.length / 2);
  for (const name of known) {
    const distance = editDistance(text, name.toLowerCase());
    if (distance < shortest) [nearest, shortest] = [name, distance];
  }
  return nearest && ` Did you mean "${nearest}"?`;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (from[i] === to[j] ? 0 : 1)));
    above = row;
  }
  return above[to.length];
}
