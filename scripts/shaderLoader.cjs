// Turns a shader file into a module of its text, without comments and spacing.
// `#include "file"` becomes an import, so a bundle holds shared code once.

// Babylon's preprocessor reads line by line and parses declarations by their spacing, so those lines stay as written.
const isDeclaration = (line) =>
  /^(#|uniform |varying |attribute |var \w+: (texture|sampler)|@fragment|@vertex|(fn|void) main)/.test(line);

function compact(source) {
  const lines = source.split("\n").map((line) => line.replace(/\/\/.*/, "").trim());
  return lines
    .filter(Boolean)
    .map((line) =>
      isDeclaration(line) ? `\n${line}\n` : line.replace(/ ?([=,*/+?:{}]|&&|\|\|) ?| (-) (?!-)/g, "$1$2"),
    )
    .join("")
    .replace(/\n+/g, "\n");
}

module.exports = function shaderLoader(source) {
  // Text and file names alternate.
  const parts = compact(source).split(/#include "(.+)"/);
  const imports = parts.flatMap((part, index) => (index % 2 ? `import include${index} from "./${part}";\n` : []));
  const pieces = parts.map((part, index) => (index % 2 ? `include${index}` : JSON.stringify(part)));
  // Marked pure, so that bundlers drop the shaders of unused effects.
  return `${imports.join("")}export default ${pieces.length > 1 ? `/*#__PURE__*/ [${pieces}].join("")` : pieces[0]};`;
};
