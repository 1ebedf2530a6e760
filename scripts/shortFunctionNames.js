// Shortens the names of the shaders' own functions, alike in all files and both languages.
import ts from "typescript";

/** Names that start with "bloom" go into users' shaders, and tests recognise a pass's program by the others. */
const KEPT = /^(bloom.*|main|prefiltered|coarser|shadeLight|encodeGamma|addInGamma)$/;
const DECLARATION = /\bfn (\w+)\(/g;
const CALL = /\b\w+(?=\()/g;
/** Neither language has such names, nor do the three includes of Babylon's that the composite uses. */
const SHORT_NAMES = [..."ABCDEFGH"].flatMap((first) => [..."abcdefghijklmnopqrstuvwxyz"].map((last) => first + last));

/** The words in the source's strings. Some of those strings are shader code. */
export function wordsInStrings(program) {
  const texts = [];
  const visit = (node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) texts.push(node.text);
    if (!ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return new Set(texts.join(" ").match(/\w+/g));
}

/** `shaders` lists `{ name, glsl, wgsl }`. Functions whose names are among `keptWords` stay as they are. */
export function withShortFunctionNames(shaders, keptWords) {
  const declared = shaders.flatMap(({ wgsl }) => [...wgsl.matchAll(DECLARATION)].map((match) => match[1]));
  const names = [...new Set(declared)].filter((name) => !KEPT.test(name) && !keptWords.has(name));
  const shortened = (code) => code.replace(CALL, (name) => SHORT_NAMES[names.indexOf(name)] ?? name);
  return shaders.map(({ name, glsl, wgsl }) => ({ name, glsl: shortened(glsl), wgsl: shortened(wgsl) }));
}
