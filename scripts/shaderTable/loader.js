// The script build's loader for shader files. It reads each from the table that scripts/buildModules.js has written.
import { fileURLToPath } from "node:url";
import { shaderNames } from "../shaderFiles.js";

const TABLE = fileURLToPath(new URL("../../.cache/shaderTable.js", import.meta.url));

export default function shaderTableLoader() {
  const [, language, name] = /.*\/shaders\/(glsl|wgsl)\/(.+)\.\1$/.exec(this.resourcePath.replaceAll("\\", "/"));
  const entry = [shaderNames.indexOf(name), Number(language === "wgsl")];
  // An absolute path would end up in the source map.
  const table = this.utils.contextify(this.context, TABLE);
  return `import read from ${JSON.stringify(table)};\nexport default /*#__PURE__*/ read(${entry});`;
}
