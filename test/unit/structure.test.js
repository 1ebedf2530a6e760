import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => pattern.test(file));
const sources = filesIn("src", /\.ts$/).map((file) => ({ file, text: readFileSync(`src/${file}`, "utf8") }));

/** From the bottom up. A module may import its own layer and those below. */
const LAYERS = [
  "log.js",
  "settings",
  "pyramid",
  "babylon",
  "gpu",
  "color",
  "bloom",
  "camera",
  "selection",
  "effects",
  "profiles",
  "inspector",
  "bloomRenderingPipeline.js",
  "volumes",
  "index.js",
  "inspectorPanel",
  "script.js",
];
const layerOf = (file) => LAYERS.indexOf(file.replace(/\.ts$/, ".js").split("/")[0]);

describe("the source", () => {
  it("imports one way", () => {
    for (const { file, text } of sources) {
      for (const [, path] of text.matchAll(/^import (?!type)[^;]*"(\.[^"]+\.js)";/gm)) {
        assert.ok(layerOf(posix.join(posix.dirname(file), path)) <= layerOf(file), `${file} imports ${path}`);
      }
    }
  });

  it("imports Babylon by deep paths, and touches its underscore members in one file", () => {
    for (const { file, text } of sources) {
      for (const [, path] of text.matchAll(/"(@babylonjs[^"]*)"/g))
        assert.match(path, /^@babylonjs\/core\/(?!.*(index|\.pure)\.js).+\.js$/, file);
      if (file !== "babylon/internals.ts") assert.doesNotMatch(text, /\._[a-z]/, file);
    }
  });

  it("has every shader in both languages, but for compute", () => {
    const namesIn = (language) => filesIn(`shaders/${language}`, /\.\w+sl$/).map((file) => file.replace(/\.\w+$/, ""));
    assert.deepEqual(
      namesIn("wgsl")
        .filter((name) => !/compute|dispatch/.test(name))
        .sort(),
      namesIn("glsl").sort(),
    );
  });
});
