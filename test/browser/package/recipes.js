import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { extraFolders, hasLlvmpipe, openPage } from "../../support/openPage.js";
import { buildRecipeSite, VIEW } from "../../support/recipeSite.js";

/* global addLayer, currentScene, engineCount, remove, setIntensity, showViewer, viewer */

const GIVE_UP_MS = 30000;
const MIDDLE = VIEW.width / 2;

/** The colours of the screenshot's middle row. */
async function middleRow(page) {
  const png = await page.screenshot({ encoding: "base64" });
  const read = async (url, y) => {
    const image = await createImageBitmap(await (await fetch(url)).blob());
    const context = new OffscreenCanvas(image.width, 1).getContext("2d");
    context.drawImage(image, 0, -y);
    const { data } = context.getImageData(0, 0, image.width, 1);
    return Array.from({ length: image.width }, (_, x) => [...data.slice(4 * x, 4 * x + 3)]);
  };
  return page.evaluate(read, `data:image/png;base64,${png}`, VIEW.height / 2);
}

/** The recipes run their own loops, so this watches the screen as a user does. Returns the row that passed. */
async function untilShown(page, what, isShown) {
  const deadline = Date.now() + GIVE_UP_MS;
  for (;;) {
    const row = await middleRow(page);
    page.expectClean();
    if (isShown(row)) return row;
    assert.ok(Date.now() < deadline, `Expected ${what}, but the middle row is ${row.join(" ")}`);
    await pause(100);
  }
}

/** `folderOfApp` returns a folder that has the package's tarball installed. */
export function describeRecipes(folderOfApp) {
  describe("the recipes", () => {
    let page;

    async function open(name, backend = "webgl2") {
      const driver = backend === "webgl2" && (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
      page = await openPage(`/recipes/${name}.html`, VIEW, driver);
    }

    before(async () => extraFolders.push(["/recipes", await buildRecipeSite(folderOfApp())]));
    afterEach(async () => {
      await page.close();
      page.expectClean();
    });

    for (const framework of ["React", "Vue"]) {
      it(`${framework}: a prop sets the halo without a new scene, and unmounting leaves no engine`, async () => {
        const BESIDE_LAMP = MIDDLE + 14;
        const BACKGROUND_RED = 51;
        const showsLamp = (row) => row[MIDDLE][0] === 255 && row[0][0] < 200;
        await open(framework.toLowerCase());
        await page.evaluate(() => setIntensity(0));
        await untilShown(
          page,
          "no halo",
          (row) => showsLamp(row) && Math.abs(row[BESIDE_LAMP][0] - BACKGROUND_RED) <= 1,
        );
        const scene = await page.evaluateHandle(() => currentScene());

        await page.evaluate(() => setIntensity(0.5));
        await untilShown(page, "a halo", (row) => showsLamp(row) && row[BESIDE_LAMP][0] > BACKGROUND_RED + 30);
        assert.ok(await scene.evaluate((first) => first === currentScene()));
        assert.equal(await page.evaluate(() => engineCount()), 1);

        await page.evaluate(() => remove());
        assert.equal(await page.evaluate(() => engineCount()), 0);
      });
    }

    for (const [engine, backend] of [
      ["WebGL", "webgl2"],
      ["WebGPU", "webgpu"],
    ]) {
      it(`the Viewer on ${engine}: a model gets a halo, which follows a later change`, async () => {
        const BESIDE_LAMP = MIDDLE + 20;
        const showsLamp = (row) => row[MIDDLE][1] > 200 && row[MIDDLE][1] > row[0][1] + 100;
        const enable = (enabled) => {
          const { scene, markSceneMutated } = viewer.viewerDetails;
          const { supportedPipelines } = scene.postProcessRenderPipelineManager;
          supportedPipelines.find(({ name }) => name === "bloom").enabled = enabled;
          markSceneMutated();
        };
        const untilHalo = () => untilShown(page, "a halo", (row) => showsLamp(row) && row[BESIDE_LAMP][1] > 30);

        await open("viewer", backend);
        await page.evaluate((name) => showViewer(name), engine);
        await untilHalo();
        assert.equal(await page.evaluate(() => viewer.viewerDetails.scene.getEngine().isWebGPU), backend === "webgpu");
        await page.evaluate(enable, false);
        await untilShown(page, "no halo", (row) => showsLamp(row) && row[BESIDE_LAMP][1] === 0);
        await page.evaluate(enable, true);
        await untilHalo();
      });
    }

    it("a map: the lamp is at its place, the halo lies over the map, and removing the layer leaves the map", async () => {
      const BESIDE_LAMP = MIDDLE + 13;
      const SEA = [32, 64, 96];
      const isPlainMap = (row) => row.every((color) => String(color) === String(SEA));
      await open("map");
      await untilShown(page, "the map", isPlainMap);

      await page.evaluate(() => addLayer());
      const hasHalo = ([red]) => red > SEA[0] + 20 && red < 200;
      const row = await untilShown(page, "a halo", (row) => row[MIDDLE][0] === 255 && hasHalo(row[BESIDE_LAMP]));
      assert.ok(row[BESIDE_LAMP][2] >= SEA[2], "the sea's blue stays under the halo");
      assert.ok(row[0][0] < row[BESIDE_LAMP][0] - 20, "the halo fades towards the edge");
      assert.ok(Math.abs(row[0][2] - SEA[2]) <= 3, `at the edge the map is ${row[0]}`);

      await page.evaluate(() => remove());
      await untilShown(page, "the map alone", isPlainMap);
      assert.equal(await page.evaluate(() => engineCount()), 0);
    });
  });
}
