// Edits of a fragment shader that is not ours. They are made in the two hooks that `createEffect` offers.

/** Puts code in front of the main function. For the text whose includes are in. */
export function beforeMain(code: string, addition: string): string {
  const start = withoutComments(code).search(/@fragment|\bvoid\s+main\s*\(/);
  return start < 0 ? code : `${code.slice(0, start)}\n${addition}\n${code.slice(start)}`;
}

/**
 * Passes the shader's colour through the function `bloomFinish`, if it has both. For the final text.
 * `colorComesFirst`: the shader has several outputs, and the first one is its colour.
 */
export function callFinish(code: string, isWgsl: boolean, colorComesFirst = false): string {
  const text = withoutComments(code);
  const output = isWgsl ? wgslOutput(text, colorComesFirst) : glslOutput(text, colorComesFirst);
  if (!output || !text.includes("bloomFinish")) return code;

  const call = `${output}=bloomFinish(${output});`;
  if (!isWgsl) return `${code.replace(/\bvoid\s+main\s*\(/g, "void bloomMain(")}\nvoid main(){bloomMain();${call}}\n`;

  // Babylon adds the last return later, and takes the main function to come last.
  const end = text.lastIndexOf("}");
  const body = code.slice(0, end).replace(/\breturn\s+fragmentOutputs\s*;/g, `${call}$&`);
  return `${body}\n${call}\n${code.slice(end)}`;
}

function glslOutput(code: string, colorComesFirst: boolean): string | undefined {
  if (colorComesFirst) return /\bglFragData\b/.test(code) ? "glFragData[0]" : undefined;
  const outputs = [...code.matchAll(/\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/g)];
  return outputs.length === 1 ? outputs[0][1] : undefined;
}

function wgslOutput(code: string, colorComesFirst: boolean): string | undefined {
  const output = colorComesFirst ? "fragmentOutputs.fragData0" : "fragmentOutputs.color";
  return code.includes(output) ? output : undefined;
}

/** Every character keeps its place. */
function withoutComments(code: string): string {
  return code.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => " ".repeat(comment.length));
}
