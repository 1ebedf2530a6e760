// Turns a shader file into a module of its text, with `#include "file"` filled in and comments and spacing dropped.
const { readFileSync } = require("node:fs");
const { dirname, resolve } = require("node:path");

function expand(path, onInclude) {
  return readFileSync(path, "utf8").replace(/^#include "(.+)"\r?$/gm, (_, name) => {
    const included = resolve(dirname(path), name);
    onInclude(included);
    return expand(included, onInclude);
  });
}

// Babylon's preprocessor reads line by line and parses declarations by their spacing, so those lines stay as written.
const isDeclaration = (line) => /^(#|uniform |varying |attribute |var \w+: (texture|sampler))/.test(line);

function compact(source) {
  return source
    .split("\n")
    .map((line) => line.replace(/\/\/.*/, "").trim())
    .filter(Boolean)
    .map((line) => (isDeclaration(line) ? line : line.replace(/ ?([=,*/+?{}]|&&|\|\|) ?/g, "$1")))
    .join("\n");
}

module.exports = function shaderLoader() {
  return `export default ${JSON.stringify(compact(expand(this.resourcePath, (path) => this.addDependency(path))))};`;
};
