import assert from "node:assert/strict";
import { bloomParameters } from "../../../src/settings/bloomSettings.ts";
import { labelOf, sliderOf, spellOut } from "../../../src/settings/controls.ts";
import { builtInEffectParameters } from "../../../src/settings/effectSettings.ts";
import { GROUPS } from "../../../src/settings/parameter.ts";
import { hasLlvmpipe } from "../../support/openPage.js";
import { clickOn, press, Row, sectionsOf, unfoldSections } from "../../support/panelPage.js";
import { openPlayground } from "../../support/playgroundPage.js";

/* global bloom, scene, engine */

export function describePanel(build) {
  describe("the Inspector panel", function () {
    this.timeout(180000);
    let page;
    const row = (...labels) => new Row(page, ...labels);
    const run = (code, ...args) => page.evaluate(code, ...args);
    const settingOf = (name) => run((key) => bloom[key], name);
    const selectBloom = async () => clickOn(await page.waitForSelector('[role="treeitem"] ::-p-text(bloom [)'));

    /** Hands a file to the input that follows a button. */
    async function upload(button, name, content) {
      const input = await page.waitForSelector(
        `::-p-xpath(//button[text()="${button}"]/following::input[@type="file"])`,
      );
      const give = async (element, fileName, url) => {
        const transfer = new DataTransfer();
        const blob = await (await fetch(url)).blob();
        transfer.items.add(new File([blob], fileName, { type: blob.type }));
        element.files = transfer.files;
        element.dispatchEvent(new Event("change", { bubbles: true }));
      };
      await input.evaluate(give, name, content.startsWith("data:") ? content : `data:,${encodeURIComponent(content)}`);
    }

    before(async () => {
      await build();
      const driver = (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
      page = await openPlayground("scene=timeline", { width: 900, height: 600 }, driver);
      await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
      await run(() => {
        scene.stopAllAnimations();
        engine.setHardwareScalingLevel(3);
        for (const effect of bloom.stack) bloom.stack.remove(effect);
      });
      await page.click("#inspector");
      await page.waitForSelector(".fui-AccordionPanel");
    });

    afterEach(() => page.expectClean());
    after(() => page?.close());

    it("opens on the bloom pipeline", async () => {
      await row("Intensity").shows(await settingOf("intensity"));
      assert.ok(await run(() => window.debugNode === bloom), "the Inspector's selection is the pipeline");
      await page.waitForSelector('[role="treeitem"] ::-p-text(bloom [)', { visible: true });
    });

    it("has its groups in order, the main settings first, and none of the plain controls", async () => {
      const sections = (await sectionsOf(page)).filter((title) => title !== "Pinned");
      const [main, ...others] = GROUPS;
      const expected = [main, "Profile", ...others, "Effects", "Volumes", "Selection"];
      assert.deepEqual(sections.slice(0, expected.length), expected);
      assert.ok(!sections.includes("Custom"));

      const labels = await page.$$eval(".fui-AccordionPanel div[title] label", (all) =>
        all.map((one) => one.textContent),
      );
      const first = ["Enabled", "Intensity", "Threshold", "Knee", "Iterations", "Downscale limit", "Bicubic"];
      assert.deepEqual(labels.filter(Boolean).slice(0, first.length), first);
      await unfoldSections(page);
    });

    it("has a tooltip on every setting, and a control that reaches it", async () => {
      const before = await run(() => bloom.configure({ adaptive: true, resolution: "quarter" }).toProfile());
      for (const [name, parameter] of Object.entries(bloomParameters)) {
        const control = row(labelOf(name, parameter));
        assert.ok((await control.tooltip()).startsWith(parameter.description), name);
        if (parameter.idle?.(before.bloom, { isWebGPU: false }) || parameter.type === "texture") continue;

        const expected = await change(control, parameter, before.bloom[name]);
        assert.deepEqual((await run(() => bloom.toProfile())).bloom, { ...before.bloom, [name]: expected });
        await run((profile) => bloom.applyProfile(profile), before);
      }
    });

    it("changes the picture, slides in round steps, and takes any valid value in a box", async () => {
      await row("Preset").choose("default");
      const before = await page.columns();
      await row("Intensity").type(3);
      assert.equal(await settingOf("intensity"), 3);
      assert.ok((await page.columns())[4] > before[4] + 5);

      await row("Knee").type(7);
      await row("Knee").shows(0.5);
      await row("Knee").type(0.56);
      await (await row("Knee").part('input[@type="range"]')).press("ArrowRight");
      assert.equal(await settingOf("knee"), 0.57);

      await row("Max brightness").click('input[@type="range"]');
      const middle = await settingOf("maxBrightness");
      assert.ok(middle > 100 && middle < 600, `the slider's middle is ${middle}`);
    });

    it("names the preset that holds", async () => {
      await row("Preset").shows("custom");
      await row("Preset").choose("filmic");
      await row("Threshold").shows(0);
      await press(page, "Reset");
      await row("Preset").shows("default");
      await run(() => bloom.configure(BabylonBloom.BloomPresets.mobile));
      await row("Preset").shows("mobile");
    });

    it("disables what has no effect at present, and says why", async () => {
      await row("Adaptation speed").isDisabled();
      assert.match(await row("Adaptation speed").tooltip(), /No effect while Adaptive is off/);
      await row("Compute").isDisabled();
      await row("Adaptive").toggle();
      await row("Adaptation speed").isDisabled(false);

      await run(() => (bloom.enabled = false));
      await row("Intensity").isDisabled();
      await row("MSAA samples").isDisabled(false);
      await row("Preset").choose("default");
    });

    it("follows code, edits in place and animations", async () => {
      await run(() => (bloom.scatter = 0.37));
      await row("Scatter").shows(0.37);
      await run(() => (bloom.tint.g = 0.2));
      await row("Tint").shows(51);

      await run(() => void scene.getAnimationGroupByName("beat").play(true).pause().goToFrame(25));
      await row("Intensity").shows(0.32);
      await run(() => scene.stopAllAnimations());
    });

    it("adds, switches, edits and removes effects", async () => {
      const offered = await row("Add effect").choose("Vignette");
      assert.deepEqual(offered.slice(1), Object.keys(builtInEffectParameters).map(spellOut));
      await row("Vignette", "Intensity").type(0.8);
      assert.equal(await run(() => bloom.stack.get("vignette").intensity), 0.8);
      await row("Vignette").toggle();
      assert.equal(await run(() => bloom.stack.get("vignette").enabled), false);
      await row("Vignette", "Smoothness").isDisabled();
      await press(page, "Remove vignette");

      for (const [name, table] of Object.entries(builtInEffectParameters)) {
        await row("Add effect").choose(spellOut(name));
        for (const [key, parameter] of Object.entries(table).filter(([key]) => key !== "enabled"))
          assert.ok((await row(spellOut(name), labelOf(key, parameter)).tooltip()).startsWith(parameter.description));
        await press(page, `Remove ${spellOut(name).toLowerCase()}`);
      }
      assert.equal(await run(() => bloom.stack.size), 0);
    });

    it("follows the stack, and shows an own effect's name and description as text", async () => {
      const name = "<img src=x>";
      await run((text) => {
        const parameters = { gain: { default: 1, max: 2, description: "How <b>much</b>." } };
        bloom.stack.add(new BabylonBloom.ShaderEffect(text, { parameters, enabled: false }));
      }, name);
      await row(name).unfold();
      assert.match(await row(name, "Gain").tooltip(), /^How <b>much<\/b>\./);
      assert.equal(await page.$('img[src="x"]'), null);
      await run((text) => bloom.stack.remove(bloom.stack.get(text)), name);
      await row(name).gone();
    });

    it("takes dirt from a file or from the scene's textures", async () => {
      const picture = await run(() => Object.assign(document.createElement("canvas"), { width: 4 }).toDataURL());
      await upload("Load dirt texture", "smears.png", picture);
      await row("Dirt texture").shows("smears.png");
      await row("Dirt intensity").isDisabled(false);
      await upload("Load dirt texture", "broken.png", "no picture");
      await page.waitForSelector("::-p-text(broken.png)");
      assert.equal(await run(() => bloom.dirtTexture.displayName), "smears.png");

      await run((url) => {
        const create = () => Object.assign(new bloom.dirtTexture.constructor(url, scene), { name: "dust" });
        window.dust = [create(), create()];
      }, picture);
      const ids = await run(() => window.dust.map(({ uniqueId }) => uniqueId));
      const offered = await row("Dirt texture").choose(`dust (${ids[1]})`);
      assert.deepEqual(offered, ["none", "smears.png", ...ids.map((id) => `dust (${id})`)]);
      assert.ok(await run(() => bloom.dirtTexture === window.dust[1]));
      await row("Dirt texture").choose("none");
      assert.deepEqual(await run(() => [bloom.dirtTexture, scene.textures.includes(window.dust[1])]), [null, true]);
    });

    it("lists volumes with their weight at the camera, and edits them", async () => {
      await run(() => {
        const bounds = Object.assign(scene.meshes[0].clone("cave"), { id: "cave" });
        bounds.rotation.setAll(0);
        bounds.position.set(0, 0, 5 + bounds.getBoundingInfo().boundingBox.extendSize.z);
        window.blender = new BabylonBloom.VolumeBlender(bloom);
        window.cave = window.blender.add({ bounds, blendDistance: 10, profile: { bloom: { fringe: 0.01 } } });
      });
      const resolved = () => run(() => window.blender.resolve(bloom.cameras[0]).bloom);
      await page.columns();
      await row("1. cave").shows("75%");
      await run(() => (bloom.cameras[0].position.z = 5));
      await page.columns();
      await row("1. cave").shows("100%");

      await row("1. cave").unfold();
      await row("1. cave", "Weight").type(0.5);
      await row("1. cave").shows("50%");
      await row("1. cave", "Add setting").choose("Anamorphic");
      await row("1. cave", "Anamorphic").type(0.8);
      assert.deepEqual([(await resolved()).anamorphic, await settingOf("anamorphic")], [0.4, 0]);
      await row("1. cave", "Fringe").click('input[@type="checkbox"]');
      assert.deepEqual(await run(() => window.cave.profile), { bloom: { anamorphic: 0.8 } });
      await run(() => (window.cave.profile.bloom.adaptive = true));
      await row("Adaptation speed").isDisabled(false);
      await row("1. cave", "Layer mask").type("0x0");
      await row("1. cave").shows("0%");
      await row("Adaptation speed").isDisabled();
    });

    it("gives a mesh a Bloom section", async () => {
      const entry = (name) => run((key) => bloom.serialize().selection.find(({ id }) => id === key)?.options, name);
      await run(() => (scene.meshes[1].clone("child", scene.getMeshByName("cave")).id = "child"));
      await row("1. cave", "Bounds").click('*[text()="cave"]');
      await row("Glow").isSwitched(false);
      await row("Intensity").isDisabled();

      await row("Glow").toggle();
      await row("Intensity").type(4);
      await setGreen(row("Color"), 51);
      const options = { intensity: 4, color: [1, 0.2, 1], includeDescendants: true };
      assert.deepEqual(await entry("cave"), options);
      await row("Glow").toggle();
      assert.equal(await entry("cave"), undefined);
      await row("Glow").toggle();
      assert.deepEqual(await entry("cave"), options);

      await run(() => void bloom.selection.add(scene.getMeshByName("child"), { intensity: 2 }));
      await selectBloom();
      await row("Glows × 2").click('*[text()="child"]');
      await run(() => bloom.selection.remove(scene.getMeshByName("child")));
      await row("Inherited from").shows("cave");
      await row("Intensity").shows(4);
      await row("Glow").toggle();
      assert.equal((await entry("child")).intensity, 0);
      await selectBloom();
    });

    it("loads a profile, names what is wrong with a bad one, and copies the look as code", async () => {
      await press(page, "Reset");
      await upload("Load", "bad.json", '{ "bloom": { "intensty": 1 } }');
      await page.waitForSelector("::-p-text(Did you mean)");
      await upload("Load", "look.json", '{ "bloom": { "threshold": 1.5 } }');
      await row("Threshold").shows(1.5);

      const { origin } = new URL(page.url());
      await page.browserContext().overridePermissions(origin, ["clipboard-read", "clipboard-sanitized-write"]);
      await press(page, "Copy as code");
      await page.waitForSelector("::-p-text(Copied the code.)");
      const code = await run(() => navigator.clipboard.readText());
      assert.match(code, /new BloomRenderingPipeline\("bloom", scene, .*\{\n {2}threshold: 1\.5,\n\}\);/);
      assert.match(
        code,
        /selection\.add\(scene\.getMeshByName\("cave"\), \{ intensity: 4, color: new Color3\(1, 0\.2, 1\) \}\)/,
      );
    });

    it("keeps the user's own controls, and gives the plain ones back when it closes", async () => {
      await row("Glows × 4").click('*[text()="cave"]');
      await run(() => bloom.inspectableCustomProperties.push({ label: "Mine", propertyName: "bicubic", type: 0 }));
      await selectBloom();
      await page.waitForSelector("::-p-text(Mine)");
      assert.ok((await sectionsOf(page)).includes("Custom"));
      const labels = () => run(() => bloom.inspectableCustomProperties.map(({ label }) => label));
      assert.deepEqual(await labels(), ["Mine"]);

      await row("Add effect").choose("Vignette");
      await page.click("#inspector");
      await page.waitForSelector("#controls", { visible: true });
      const captions = await run(() =>
        bloom.inspectableCustomProperties.filter(({ type }) => type === 8).map(({ label }) => label),
      );
      assert.deepEqual(captions, [...GROUPS, "Vignette"]);
      assert.ok((await labels()).includes("Mine"));
    });
  });
}

async function setGreen(control, value) {
  await control.unfold();
  const input = await control.part('*[text()="G"]/following::input[@type="text"]');
  await input.focus();
  await input.evaluate((element) => element.select());
  await input.type(`${value}\n`);
}

/** Gives a setting another value through its control, and returns that value. */
async function change(control, parameter, old) {
  if (parameter.type === "color") {
    await setGreen(control, 102);
    return [old[0], 0.4, old[2]];
  }

  await control.isDisabled(false);
  if (parameter.type === "boolean") {
    await control.toggle();
    return !old;
  }
  if (parameter.type === "choice") {
    const choice = parameter.choices.find((other) => other !== old);
    await control.choose(choice);
    return choice;
  }

  const { min, max } = sliderOf(parameter);
  const value = old === min ? max : min;
  await control.type(value);
  return value;
}
