// The script build holds all shaders in one string, in which what GLSL and WGSL have in common stands once.
// `'` separates the entries, `~glsl^wgsl~` marks a difference, and a backtick with a number includes that entry.
import { posix } from "node:path";
import { mergeTexts } from "./merge.js";
import { shaderReader } from "./read.js";

const INCLUDE = /#include "(.+)\.\w+"/g;

/** Writes WGSL's declarations and types as GLSL does, which leaves fewer differences. */
function spelledLikeGlsl(wgsl) {
  return wgsl
    .replace(/var (\w+): texture_2d<f32>;\nvar \1Sampler: sampler;/g, "uniform sampler2D $1;")
    .replace(/\b(vec\d)f\b/g, "$1")
    .replace(/\bf32\b/g, "float")
    .replace(/(uniform|varying) (\w+): (\w+);/g, "$1 $3 $2;")
    .replace(/(\w+):(float|vec\d)(?=[,)])/g, "$2 $1")
    .replace(/fn (\w+)\(([^)]*)\)->(float|vec\d)\{/g, "$3 $1($2){");
}

/**
 * `shaders` lists `{ name, glsl, wgsl }`, and an entry's number is its place in that list. Throws unless every shader
 * reads back letter for letter.
 */
export function writeShaderTable(shaders) {
  const numberOf = (path, from) => shaders.findIndex(({ name }) => name === posix.join(from, "..", path));
  const entries = shaders.map(({ name, glsl, wgsl }) => {
    const withNumbers = (code) => code.replace(INCLUDE, (_, path) => `\`${numberOf(path, name)}`);
    return mergeTexts(withNumbers(glsl), spelledLikeGlsl(withNumbers(wgsl)));
  });
  const table = entries.join("'");

  const read = shaderReader(table);
  for (const [index, shader] of shaders.entries()) {
    for (const [isWgsl, language] of ["glsl", "wgsl"].entries()) {
      const expected = shader[language].replace(INCLUDE, (_, path) => read(numberOf(path, shader.name), isWgsl));
      if (read(index, isWgsl) === expected) continue;
      throw new Error(
        `${shader.name}.${language} does not fit the shader table: it may not use ' ~ ^ or a backtick, ` +
          "and WGSL has to write vec3f where it means that, not vec3.",
      );
    }
  }
  return table;
}
