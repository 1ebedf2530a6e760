import { existsSync, readdirSync, readFileSync } from "node:fs";
import minifyShader from "./minifyShader.cjs";

const folderOf = (language) => new URL(`../shaders/${language}/`, import.meta.url);

/** Whole shaders come first, then includes, and last compute shaders. Similar text compresses better side by side. */
const rankOf = (name) => (/compute|dispatch/.test(name) ? 2 : name.includes(".") ? 0 : 1);

/** Each shader's path within its language's folder, without the extension. */
export const shaderNames = readdirSync(folderOf("wgsl"), { recursive: true })
  .filter((file) => file.endsWith(".wgsl"))
  .map((file) => file.replaceAll("\\", "/").replace(/\.wgsl$/, ""))
  .sort()
  .sort((one, other) => rankOf(one) - rankOf(other));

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
