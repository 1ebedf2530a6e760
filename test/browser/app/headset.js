import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { packageFolder } from "../../../scripts/packageFolder.js";
import { hasLlvmpipe, openPage } from "../../support/openPage.js";

const INSTALL = `
  window.headset = new IWER.XRDevice(IWER.metaQuest3, { stereoEnabled: true });
  headset.installRuntime({ forceInstall: true });`;

/** The light in each half of the next frame that shows the present settings. */
function lightInEyes(page) {
  return page.evaluate(async () => {
    const { readCanvas } = await import("/test/support/stage.js");
    const { engine, scene, bloom } = window;
    await Promise.all([scene.whenReadyAsync(), bloom.whenReadyAsync()]);
    const picture = await new Promise((resolve) =>
      engine.onEndFrameObservable.addOnce(() => resolve(readCanvas(engine.getRenderingCanvas()))),
    );
    const width = picture.width / 2;
    return [0, width].map((left) => picture.crop(left, 0, width, picture.height).sum() / (width * picture.height));
  });
}

export function describeHeadset(build) {
  describe("the playground in a headset", function () {
    this.timeout(180000);
    before(build);

    it("has an Enter VR button only with a headset, and it carries the bloom in and out", async () => {
      const driver = (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
      const page = await openPage("/?scene=timeline&compare=none", { width: 320, height: 160 }, driver);
      try {
        await page.waitForFunction(() => window.scene);
        assert.equal(await page.$eval("#vr", (button) => button.checkVisibility()), false);

        const emulator = readFileSync(packageFolder("iwer/build/iwer.min.js"), "utf8");
        await page.evaluateOnNewDocument(emulator + INSTALL);
        await page.reload();
        await page.waitForSelector("#vr:not([hidden])");
        await page.evaluate(() => window.scene.stopAllAnimations());
        const placeOfCamera = () => page.evaluate(() => window.bloom.cameras[0].position.asArray());
        const place = await placeOfCamera();
        await page.$eval("#vr", (button) => button.click());
        await page.waitForFunction(() => window.scene.activeCamera.rigCameras.length === 2);

        await page.evaluate(() => (window.bloom.intensity = 0));
        const plain = await lightInEyes(page);
        await page.evaluate(() => (window.bloom.intensity = 0.5));
        const lit = await lightInEyes(page);
        for (const eye of [0, 1]) assert.ok(lit[eye] > plain[eye] + 3, `${lit} over ${plain}`);

        await page.evaluate(() => window.headset.activeSession.end());
        await page.waitForSelector("#vr:not([disabled])");
        assert.deepEqual(
          await page.evaluate(() => [window.scene.activeCameras.length, window.bloom.cameras.length]),
          [2, 1],
        );
        assert.deepEqual(await placeOfCamera(), place);
        page.expectClean();
      } finally {
        await page.close();
      }
    });
  });
}
