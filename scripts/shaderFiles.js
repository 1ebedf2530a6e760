import { existsSync, readdirSync, readFileSync } from "node:fs";
import minifyShader from "./minifyShader.cjs";

const folderOf = (language) => new URL(`../shaders/${language}/`, import.meta.url);

/** Each shader's path within its language's folder, without the extension. Compute shaders have no GLSL. */
export const shaderNames = readdirSync(folderOf("wgsl"), { recursive: true })
  .filter((file) => file.endsWith(".wgsl"))
  .map((file) => file.replaceAll("\\", "/").replace(/\.wgsl$/, ""))
  .sort();

function readShader(name, language) {
  const file = new URL(`${name}.${language}`, folderOf(language));
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

/** Lists `{ name, glsl, wgsl }` for every shader, minified. */
export function minifiedShaders() {
  return shaderNames.map((name) => {
    const glsl = readShader(name, "glsl");
    return { name, glsl: minifyShader(glsl), wgsl: minifyShader(readShader(name, "wgsl"), glsl) };
  });
}
