import assert from "node:assert/strict";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { labelOf } from "../../src/settings/controls.ts";
import configurations from "../../webpack.config.js";
import { bundle } from "../support/bundle.js";
import { choose, controlOf, selectPipeline, toggle, typeInto } from "../support/inspectorPage.js";
import { openPlayground } from "../support/playgroundPage.js";
import { extraFolders, hasLlvmpipe, openPage } from "../support/openPage.js";
import { describeDropping } from "./app/dropping.js";
import { describeHeadset } from "./app/headset.js";
import { describePanel } from "./app/panel.js";

const PHONE = { width: 360, height: 480 };
const settingOf = (page, name) => page.evaluate((key) => window.bloom[key], name);

function dropFile(page, name, text) {
  return page.evaluate(
    (...[fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], fileName));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    name,
    text,
  );
}

let built;

async function build() {
  const configuration = configurations.find(({ name }) => name === "playground");
  // The Inspector loads Babylon's editors on demand. No test opens one, and they are a fifth of the build.
  await bundle({ ...configuration, externals: /^@babylonjs\/[\w-]+-editor$/, externalsType: "commonjs", cache: false });
  extraFolders.push(["/", configuration.output.path]);
}

/** The suites of this file share one build, which takes longer than most of their tests. */
const buildOnce = () => (built ??= build());

describePanel(buildOnce);
describeDropping(buildOnce);
describeHeadset(buildOnce);

/** For the settings whose range does not hold 0.25. */
const OTHER_NUMBERS = { fringe: 0.01, maxBrightness: 9, headroom: 2 };

describe("the playground", function () {
  this.timeout(180000);
  let page;

  before(buildOnce);

  afterEach(async () => {
    await page.close();
    page.expectClean();
  });

  it("fits a phone, and wipes between Babylon's bloom and ours", async () => {
    page = await openPlayground("scene=neon", PHONE);
    const outside = await page.$$eval(
      "#actions > *, #controls, h1",
      (parts) => parts.filter((part) => part.getBoundingClientRect().right > innerWidth).length,
    );
    assert.equal(outside, 0);
    const before = await page.columns();
    const handle = await (await page.$("#wipe i")).boundingBox();
    await page.mouse.move(handle.x + 10, handle.y - 100);
    await page.mouse.down();
    await page.mouse.move(0.75 * PHONE.width, handle.y - 100);
    await page.mouse.up();
    const after = await page.columns();
    assert.ok(after[4] < before[4] - 2, "Babylon's narrower bloom now covers the middle");
    assert.ok(Math.abs(after[7] - before[7]) < 1, "ours stays on the right");
    await page.select("#compare", "none");
    assert.ok((await page.columns())[4] < after[4] - 2);
  });

  for (const [scene, backend] of [
    ["emissive", "webgl2"],
    ["selection", "webgl2"],
    ["lens", "webgpu"],
    ["rooms", "webgl2"],
    ["daylight", "webgl2"],
    ["timeline", "webgpu"],
  ]) {
    it(`draws the ${scene} scene on ${backend}`, async () => {
      page = await openPlayground(`scene=${scene}&backend=${backend}`, { width: 240, height: 160 });
      assert.equal(await page.evaluate(() => window.engine.isWebGPU), backend === "webgpu");
      await page.columns();
      const lit = await page.columns();
      await page.evaluate(() => (window.bloom.enabled = false));
      assert.ok(lit[4] > (await page.columns())[4] + 1);
    });
  }

  it("opens a dropped profile, keeps it in the address, and copies a snippet that runs twice", async () => {
    page = await openPlayground("scene=timeline", { width: 800, height: 300 });
    await dropFile(page, "bad.json", '{ "<img src=x>": 1 }');
    await page.waitForSelector("#status.error");
    assert.deepEqual(
      await page.$eval("#status", (status) => [status.children.length, status.textContent.includes("<img src=x>")]),
      [0, true],
    );
    await dropFile(
      page,
      "look.json",
      '{ "Bloom": { "scatter": "0,8" }, "effects": { "colorAdjust": { "enabled": true, "contrast": 1.1 } } }',
    );
    await page.waitForFunction(() => location.hash);
    await page.reload();
    await page.waitForFunction(() => window.bloom);
    assert.equal(await settingOf(page, "scatter"), 0.8);

    await page
      .browserContext()
      .overridePermissions(new URL(page.url()).origin, ["clipboard-read", "clipboard-sanitized-write"]);
    await page.click("#snippet");
    await page.waitForSelector("::-p-text(Copied.)");
    const snippet = await page.evaluate(() => navigator.clipboard.readText());
    const bare = await openPage("/test/support/lab.html");
    await bare.evaluate(() => (window.BabylonBloom = undefined));
    for (const backend of ["webgl2", "webgpu"]) {
      const { addedLight, profile } = await bare.evaluate(
        async (...args) => (await import("/test/support/snippetRunner.js")).runSnippet(...args),
        snippet,
        backend,
      );
      assert.ok(addedLight > 3);
      assert.deepEqual([profile.bloom.scatter, profile.effects.colorAdjust.contrast], [0.8, 1.1]);
    }
    bare.expectClean();
    await bare.close();
  });

  it("is edited in Babylon's Inspector, where every control reaches its setting", async () => {
    const driver = (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
    page = await openPlayground("scene=timeline&inspector=plain", { width: 1100, height: 500 }, driver);
    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    await page.evaluate(() => window.scene.stopAllAnimations());
    await page.click("#inspector");
    await selectPipeline(page, "bloom");
    await page.evaluate(() => window.engine.setHardwareScalingLevel(3));

    let before = await page.columns();
    for (const [label, value] of [
      ["Intensity", 0.6],
      ["Threshold", 2.2],
      ["Knee", 1],
      ["Iterations", 3],
      ["Downscale limit", 30],
      ["Bicubic"],
    ]) {
      await (value ? typeInto(page, label, value) : toggle(page, label));
      const after = await page.columns();
      assert.ok(
        after.some((light, column) => Math.abs(light - before[column]) > 0.05),
        `${label} changes the picture`,
      );
      before = after;
    }

    for (const [name, parameter] of Object.entries(bloomParameters)) {
      const [label, old] = [labelOf(name, parameter), await settingOf(page, name)];
      if (parameter.type === "boolean") await toggle(page, label);
      else if (parameter.type === "choice") await choose(page, label, parameter.choices[1]);
      else if (parameter.type === "number")
        await typeInto(page, label, parameter.integer ? 2 : (OTHER_NUMBERS[name] ?? 0.25));
      else {
        await controlOf(page, label, "*");
        continue;
      }
      assert.notEqual(await settingOf(page, name), old, name);
    }
    await typeInto(page, "Intensity (lensDistortion)", -0.5);
    assert.equal(await page.evaluate(() => window.bloom.stack.get("lensDistortion").intensity), -0.5);
    await choose(page, "Preset", "filmic");
    assert.equal(await settingOf(page, "threshold"), 0);
  });

  it("has the benchmark as a page", async () => {
    page = await openPage("/bench.html");
    await page.select("#parts", "volumes");
    await page.click("#run");
    await page.waitForSelector("::-p-text(Done.)");
    assert.equal(await page.$$eval("#tables tr", (rows) => rows.length), 4);
  });
});
