/** Source text that goes into a literal as it is. */
export class Expression {
  constructor(readonly text: string) {}
}

/** Writes a value as JavaScript. Strings are escaped so that the result is safe inside a script element too. */
export function literal(value: unknown): string {
  if (value instanceof Expression) return value.text;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    const properties = propertiesOf(value);
    return properties.length ? `{ ${properties.join(", ")} }` : "{}";
  }

  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return (JSON.stringify(value) ?? "undefined").replace(/[<\u2028\u2029]/g, escape);
}

/** Writes each property as `key: value`. */
export function propertiesOf(object: object): string[] {
  return Object.entries(object).map(([key, value]) => `${keyOf(key)}: ${literal(value)}`);
}

function keyOf(key: string): string {
  // As an ordinary key, `__proto__` would set the prototype.
  if (key === "__proto__") return `[${literal(key)}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? key : literal(key);
}
