import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { docSamples } from "../support/docSamples.js";
import { openPage } from "../support/openPage.js";
import { isFullMatrix, openLab } from "../support/pixelSuite.js";

const runSnippet = async (...args) => (await import("/test/support/snippetRunner.js")).runSnippet(...args);
const checkSample = async (...args) => (await import("/test/support/sampleRunner.js")).checkSample(...args);

// The Inspector is no part of this page. app/panel.js opens it as those samples do.
const samples = docSamples("js").filter(({ code }) => !code.includes("babylon-bloom/inspector"));

/** The other samples make the same calls on both back ends, and the pixel cases test those features on WebGPU. */
const dependsOnBackend = ({ code }) => /wgsl|webgpu|compute/i.test(code);
const samplesFor = (backend) => (backend === "webgpu" && !isFullMatrix ? samples.filter(dependsOnBackend) : samples);

describe("snippets and docs", () => {
  for (const backend of ["webgl2", "webgpu"]) {
    describe(`on ${backend}`, () => {
      let page;
      const inPage = (...args) => page.evaluate(...args).finally(page.expectClean);
      before(async () => (page = await openLab(backend, "9")));
      after(() => page?.close());

      for (const file of readdirSync("playground/snippets")) {
        it(`${file} draws a halo`, async () => {
          const { addedLight } = await inPage(runSnippet, readFileSync(`playground/snippets/${file}`, "utf8"), backend);
          assert.ok(addedLight > 3, `bloom adds ${addedLight}/255 per pixel`);
        });
      }

      for (const { name, code } of samplesFor(backend))
        it(`${name} does what it says`, () => inPage(checkSample, code, backend, docSamples("json")[0].code));
    });
  }

  it("the module for Babylon's Playground exports what the script's global holds, and draws a halo", async () => {
    const MODULE = "/dist/babylon-bloom.playground.min.js";
    const bare = await openPage("/test/support/lab.html");
    const inGlobal = await bare.evaluate(() => Object.keys(BabylonBloom));
    await bare.evaluate(() => (window.BabylonBloom = undefined));
    assert.deepEqual(await bare.evaluate(async (url) => Object.keys(await import(url)), MODULE), inGlobal.sort());

    const snippet = `async function createScene() {
      const { BloomRenderingPipeline } = await import("${MODULE}");
      const scene = new BABYLON.Scene(engine);
      const camera = new BABYLON.TargetCamera("camera", new BABYLON.Vector3(0, 0, -5), scene);
      const lamp = BABYLON.MeshBuilder.CreateSphere("lamp", {}, scene);
      lamp.material = new BABYLON.StandardMaterial("lamp", scene);
      lamp.material.emissiveColor.set(1, 1, 1);
      new BloomRenderingPipeline("bloom", scene, [camera], { intensity: 1 });
      return scene;
    }`;
    const { addedLight } = await bare.evaluate(runSnippet, snippet, "webgl2");
    assert.ok(addedLight > 3, `bloom adds ${addedLight}/255 per pixel`);
    assert.equal(await bare.evaluate(() => window.BabylonBloom), undefined);
    bare.expectClean();
    await bare.close();
  });

  it("docs/settings.md has every setting with its default", () => {
    const rows = readFileSync("docs/settings.md", "utf8").split("\n");
    for (const [name, parameter] of Object.entries(bloomParameters)) {
      const row = rows.find((line) => line.startsWith(`| \`${name}\` |`));
      assert.ok(
        row && (["tint", "samples"].includes(name) || row.includes(`| \`${JSON.stringify(parameter.default)}\` |`)),
        name,
      );
    }
  });
});
