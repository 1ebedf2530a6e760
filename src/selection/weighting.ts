// Edits any material's shaders so that they multiply their colour by a share: a uniform, or an instance attribute.

export const SHARE = "bloomShare";
export const INSTANCE_SHARE = "bloomInstanceShare";
const VARYING = "vBloomShare";

export function weighted(stage: string, code: string, perInstance: boolean, isWgsl: boolean): string {
  const declare = (kind: string, name: string) => `\n${kind} ${isWgsl ? `${name}: vec3f` : `vec3 ${name}`};\n`;
  if (stage === "vertex") {
    if (!perInstance) return code;
    const pass = isWgsl ? `vertexOutputs.${VARYING}=vertexInputs.${INSTANCE_SHARE};` : `${VARYING}=${INSTANCE_SHARE};`;
    return aroundMain(code, declare("attribute", INSTANCE_SHARE) + declare("varying", VARYING), pass);
  }

  const declaration = perInstance ? declare("varying", VARYING) : declare("uniform", SHARE);
  const name = perInstance ? VARYING : SHARE;
  const multiply = isWgsl
    ? `fragmentOutputs.color*=vec4f(${perInstance ? "fragmentInputs" : "uniforms"}.${name},1.0);`
    : `${outputOf(code)}.rgb*=${name};`;
  return aroundMain(code, declaration, multiply);
}

function outputOf(glsl: string): string {
  const own = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/.exec(glsl)?.[1];
  return glsl.includes("gl_FragColor") || !own ? "gl_FragColor" : own;
}

/** Puts a declaration before `main`, and a statement at each of its ends. Like Babylon, it takes `main` to come last. */
function aroundMain(code: string, declaration: string, statement: string): string {
  const start = code.search(/(@vertex|@fragment|\bvoid\s+main\s*\()/);
  const end = code.lastIndexOf("}");
  if (start < 0) return code;

  const body = code.slice(start, end).replace(/\breturn(\s+\w+Outputs)?\s*;/g, `{${statement}$&}`);
  return `${code.slice(0, start)}${declaration}${body}\n${statement}\n${code.slice(end)}`;
}
