// These functions edit fragment shaders that are not ours, from the two hooks that `createEffect` offers.

/** Inserts code before the main function. Call it from `processCodeAfterIncludes`. */
export function beforeMain(code: string, addition: string): string {
  const start = withoutComments(code).search(/@fragment|\bvoid\s+main\s*\(/);
  return start < 0 ? code : `${code.slice(0, start)}\n${addition}\n${code.slice(start)}`;
}

/**
 * Passes the shader's output colour through `bloomFinish`, if it has such an output and that function. Call it from
 * `processFinalCode`. `colorComesFirst` says that the shader has several outputs, of which the first is its colour.
 */
export function callFinish(code: string, isWgsl: boolean, colorComesFirst = false): string {
  const text = withoutComments(code);
  const output = isWgsl ? wgslOutput(text, colorComesFirst) : glslOutput(text, colorComesFirst);
  if (!output || !text.includes("bloomFinish")) return code;

  const call = `${output}=bloomFinish(${output});`;
  if (!isWgsl) return `${code.replace(/\bvoid\s+main\s*\(/g, "void bloomMain(")}\nvoid main(){bloomMain();${call}}\n`;

  // Babylon appends the final return statement later. Like Babylon, this assumes that the main function comes last.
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

/** Replaces comments with spaces, so that positions in the result are valid in the original. */
function withoutComments(code: string): string {
  return code.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => " ".repeat(comment.length));
}
