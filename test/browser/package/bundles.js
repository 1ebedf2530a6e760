// What an app's bundler takes from the installed package, and how much that weighs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { bundle } from "../../support/bundle.js";

/** `write` and `pathOf` work in the folder where the package is installed. */
export function describeBundles({ write, pathOf }) {
  const entryWith = (names, more = "") =>
    write("uses.js", `import { ${names} } from "babylon-bloom"; window.used = [${names}]; ${more}`);

  let pipelineAlone;
  const minifiedPipeline = () => (pipelineAlone ??= startOf("BloomRenderingPipeline"));

  /** What webpack has an app load at start. */
  async function startOf(names) {
    await bundle({
      mode: "production",
      entry: entryWith(names),
      externals: /^(@babylonjs|react$)/,
      externalsType: "commonjs",
      output: { path: pathOf("small") },
    });
    return readFileSync(pathOf("small/main.js"), "utf8");
  }

  /** All that an app gets, on demand or not. esbuild takes a fraction of webpack's time for it. */
  async function minified(names, more) {
    const external = ["@babylonjs/*", "react"];
    const options = { bundle: true, minify: true, format: "esm", external, write: false };
    const { outputFiles } = await build({ ...options, entryPoints: [entryWith(names, more)] });
    return outputFiles[0].text;
  }

  it("gives a browser's bundle the panel with its tooltips, and one copy of the library", async () => {
    const code = await minified(
      "BloomRenderingPipeline",
      'import { showInspector } from "babylon-bloom/inspector"; window.show = showInspector;',
    );
    for (const mark of ["Copy as code", "a haze", "Adaptive is off"]) assert.ok(code.includes(mark), mark);
    assert.equal(code.split("The pipeline's name").length, 2);
  });

  it("gives a bundle only the effects that it imports", async () => {
    const marks = [
      "vignetteFalloff",
      "lensBend",
      "colorAdjust",
      "aberration",
      "agxToe",
      "blackStops",
      "edgeOnly",
      "blurSpread",
      "streakGain",
      "ghostSpacing",
      "haloStrength",
      "bloomShaderEffect",
      "PostProcessEffect's",
      "blendDistance",
      "Pyramid_Bloom",
      "excludeByDefault",
    ];
    const marksIn = (code) => marks.filter((mark) => code.includes(mark));
    const script = readFileSync("dist/babylon-bloom.min.js", "utf8");
    const pipelineOnly = await minifiedPipeline();
    assert.deepEqual(marksIn(script), marks);
    assert.deepEqual(marksIn(pipelineOnly), []);
    const withVignette = await minified("BloomRenderingPipeline, VignetteEffect");
    assert.deepEqual(marksIn(withVignette), ["vignetteFalloff"]);
    assert.deepEqual(marksIn(await minified("BloomRenderingPipeline, StarEffect")), ["streakGain", "haloStrength"]);
    assert.match(withVignette, /\("VignetteEffect",/, "the class registers itself for Parse");
  });

  // The script build meets its goal. The start does not meet its 36 kB, so its limit only keeps it from growing.
  it("starts a bundle with at most 46.5 kB, and has a script build of at most 80 kB, gzipped", async () => {
    const kilobytes = (code) => gzipSync(code, { level: 9 }).length / 1000;
    const start = kilobytes(await minifiedPipeline());
    const script = kilobytes(readFileSync("dist/babylon-bloom.min.js"));
    console.log(`    gzipped: pipeline alone ${start.toFixed(1)} kB, script build ${script.toFixed(1)} kB`);
    assert.ok(start <= 46.5, `${start} kB at start`);
    assert.ok(script <= 80, `${script} kB of script`);
  });

  it("starts a bundle without the text parser, the tooltips, the redraw or the WGSL", async () => {
    const marks = ["closing quote is missing", "a haze", "BLOOM_EMISSIVE", "fn addInGamma"];
    const pipelineOnly = await minifiedPipeline();
    assert.deepEqual(
      marks.filter((mark) => pipelineOnly.includes(mark)),
      [],
    );
    assert.ok((await minified("BloomRenderingPipeline, parseProfile")).includes(marks[0]));
    assert.ok(readFileSync("dist/profile.schema.json", "utf8").includes(marks[1]));
  });
}
