import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => pattern.test(file));
const sources = filesIn("src", /\.tsx?$/).map((file) => ({
  file: file.replace(/x$/, ""),
  text: readFileSync(`src/${file}`, "utf8"),
}));

/** From the bottom up. A module may import its own layer and those below. */
const LAYERS = [
  "log.js",
  "onDemand.js",
  "subscriptions.js",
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
  "controls",
  "volumes",
  "pipelineChecks.js",
  "bloomRenderingPipeline.js",
  "glowLayer",
  "index.js",
  "frameGraph",
  "inspectorPanel",
  "script.js",
];
const layerOf = (file) => LAYERS.indexOf(file.replace(/\.ts$/, ".js").split("/")[0]);

/** The source files that a file imports, for types or values, at once or on demand. */
const importsOf = ({ file, text }) =>
  [...text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)\.js"/g)].map(
    ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`,
  );
const imports = new Map(sources.map((source) => [source.file, importsOf(source)]));

describe("the source", () => {
  it("imports one way, types too", () => {
    for (const [file, imported] of imports) {
      for (const other of imported)
        assert.ok(layerOf(other) >= 0 && layerOf(other) <= layerOf(file), `${file} imports ${other}`);
    }
  });

  it("has no import circle", () => {
    const cleared = new Set();
    const follow = (file, way) => {
      assert.ok(!way.includes(file), [...way, file].join(" → "));
      if (!cleared.has(file)) for (const other of imports.get(file) ?? []) follow(other, [...way, file]);
      cleared.add(file);
    };
    for (const file of imports.keys()) follow(file, []);
  });

  it("draws the bloom without knowing a camera", () => {
    for (const { file, text } of sources.filter(({ file }) => /^(bloom|pyramid)\//.test(file))) {
      assert.doesNotMatch(text, /Cameras\/|activeCamera|\.camera\b/, file);
    }
  });

  it("imports Babylon by deep paths, and keeps its underscore members and all patches in one folder", () => {
    for (const { file, text } of sources) {
      for (const [, path] of text.matchAll(/"(@babylonjs[^"]*)"/g))
        if (path !== "@babylonjs/inspector" || !file.startsWith("inspectorPanel/"))
          assert.match(path, /^@babylonjs\/core\/(?!.*(index|\.pure)\.js).+\.js$/, file);
      if (!file.startsWith("babylon/")) assert.doesNotMatch(text, /\._[a-z]|patchMethod|ShaderStore\./, file);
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
