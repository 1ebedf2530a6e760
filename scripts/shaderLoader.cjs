// Turns a shader file into a module of its minified text, for the playground and the package's modules.
// `#include "file"` becomes an import, so a bundle holds shared code once.
const minifyShader = require("./minifyShader.cjs");

function moduleOf(minified) {
  // Text and file names alternate.
  const parts = minified.split(/#include "(.+)"/);
  const imports = parts.flatMap((part, index) => (index % 2 ? `import include${index} from "./${part}";\n` : []));
  const pieces = parts.map((part, index) => (index % 2 ? `include${index}` : JSON.stringify(part)));
  // Marked pure, so that bundlers drop the shaders of unused effects.
  return `${imports.join("")}export default ${pieces.length > 1 ? `/*#__PURE__*/ [${pieces}].join("")` : pieces[0]};`;
}

module.exports = (source) => moduleOf(minifyShader(source));
module.exports.moduleOf = moduleOf;
