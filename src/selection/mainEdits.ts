// Adds statements to the end of any material's main function. The text is mostly valid in both languages.

export type Stage = "vertex" | "fragment";

/** A declaration in Babylon's dialect of either language. `type` is GLSL's name for a float vector or matrix. */
export function declare(isWgsl: boolean, kind: string, type: string, name: string): string {
  return `\n${kind} ${isWgsl ? `${name}: ${type.replace("mat4", "mat4x4")}f` : `${type} ${name}`};\n`;
}

/** Has a fragment shader end with `statement`, in which `$COLOR` stands for its output. */
export function editColor(code: string, isWgsl: boolean, statement: string, declaration = ""): string {
  const output = isWgsl ? "fragmentOutputs.color" : glslOutputOf(code);
  return appendToMain(code, statement.replaceAll("$COLOR", output), declaration);
}

/** Puts a declaration before `main`, and a statement at each of its exits. */
export function appendToMain(code: string, statement: string, declaration = ""): string {
  const start = code.search(/(@vertex|@fragment|\bvoid\s+main\s*\()/);
  if (start < 0) return code;

  const end = endOfFunction(code, start);
  const lines = `\n${statement}\n`;
  const body = code.slice(start, end).replace(/\breturn(\s+\w+Outputs)?\s*;/g, `{${lines}$&}`);
  return `${code.slice(0, start)}${declaration}${body}${lines}${code.slice(end)}`;
}

function glslOutputOf(code: string): string {
  const own = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/.exec(code)?.[1];
  return code.includes("gl_FragColor") || !own ? "gl_FragColor" : own;
}

/**
 * Where the branches of an `#ifdef` leave the braces unbalanced, the function is taken to come last, as Babylon does.
 */
function endOfFunction(code: string, start: number): number {
  let depth = 0;
  let end = -1;
  for (const { 0: token, index } of code.slice(start).matchAll(/\/\/.*|\/\*[^]*?\*\/|[{}]/g)) {
    if (token === "{") depth++;
    if (token === "}" && --depth === 0 && end < 0) end = start + index;
  }
  return depth === 0 && end >= 0 ? end : code.lastIndexOf("}");
}
