// npm run pictures [-- name...]: writes docs/pictures from the playground's scenes.
import { writeFileSync } from "node:fs";
import { bundle } from "../test/support/bundle.js";
import { extraFolders, hasLlvmpipe, mochaHooks } from "../test/support/openPage.js";
import { openPlayground } from "../test/support/playgroundPage.js";
import configurations from "../webpack.config.js";
import { COMPARISONS } from "./comparisons.js";

const VIEWPORT = { width: 1280, height: 720 };

/** Runs in the page. Returns the panels side by side, as a JPEG in base 64. */
async function drawPanels({ crop: [left, top, width], panels }) {
  const [PANEL_WIDTH, PANEL_HEIGHT, GAP] = [400, 260, 4];
  const { engine, scene, bloom, document } = globalThis;
  const canvas = engine.getRenderingCanvas();
  const sheet = document.createElement("canvas");
  sheet.width = Object.keys(panels).length * (PANEL_WIDTH + GAP) - GAP;
  sheet.height = PANEL_HEIGHT;
  const context = Object.assign(sheet.getContext("2d"), { font: "15px sans-serif", imageSmoothingQuality: "high" });
  const scenesOwn = bloom.toProfile();
  // Time stands still, so that the panels differ in their settings alone.
  let frameMs = 0;
  engine.getDeltaTime = () => frameMs;

  for (const [index, [caption, { step, ...profile }]] of Object.entries(panels).entries()) {
    if (step) {
      // The scene's own walk would move the camera back.
      scene.onBeforeRenderObservable.clear();
      scene.activeCamera.position.z = step.z;
    }
    bloom.applyProfile(scenesOwn);
    bloom.applyProfile(profile);
    for (let frame = 0; frame < 2; frame++) {
      await scene.whenReadyAsync(true);
      frameMs = step && frame === 0 ? 1000 * step.seconds : 0;
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    }

    const x = index * (PANEL_WIDTH + GAP);
    const across = width * canvas.width;
    const cut = [left * canvas.width, top * canvas.height, across, (across * PANEL_HEIGHT) / PANEL_WIDTH];
    context.drawImage(canvas, ...cut, x, 0, PANEL_WIDTH, PANEL_HEIGHT);
    context.fillStyle = "#000b";
    context.fillRect(x, PANEL_HEIGHT - 28, context.measureText(caption).width + 20, 28);
    context.fillStyle = "#fff";
    context.fillText(caption, x + 10, PANEL_HEIGHT - 9);
  }
  return sheet.toDataURL("image/jpeg", 0.9).split(",")[1];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(COMPARISONS);
const unknown = names.find((name) => !Object.hasOwn(COMPARISONS, name));
if (unknown) throw new Error(`There is no picture "${unknown}". There are: ${Object.keys(COMPARISONS).join(", ")}.`);

const playground = configurations.find(({ name }) => name === "playground");
await bundle(playground);
extraFolders.push(["/", playground.output.path]);
try {
  const driver = (await hasLlvmpipe()) ? "llvmpipe" : "swiftshader";
  for (const name of names) {
    const page = await openPlayground(`scene=${COMPARISONS[name].scene}&compare=off`, VIEWPORT, driver);
    const jpeg = await page.evaluate(drawPanels, COMPARISONS[name]);
    writeFileSync(new URL(`../docs/pictures/${name}.jpg`, import.meta.url), jpeg, "base64");
    await page.close();
  }
} finally {
  await mochaHooks.afterAll();
}
