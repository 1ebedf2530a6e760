import { openPage } from "./openPage.js";

/** Opens the built playground, and takes over its render loop: a software rasterizer has no frames to spare. */
export async function openPlayground(query, viewport, driver) {
  const page = await openPage("/test/support/blank.html", viewport, driver);
  await page.evaluateOnNewDocument(() => {
    let held;
    const set = (engine) => {
      held = Object.assign(engine, { runRenderLoop() {} });
    };
    Object.defineProperty(window, "engine", { get: () => held, set });
  });
  await page.goto(new URL(`/?${query}`, page.url()).href);
  await page.waitForFunction(() => window.scene || document.querySelector("#status.error"));

  /** Draws a frame, and returns the mean light of each of 8 columns, from 0 to 255. */
  page.columns = () =>
    page.evaluate(async () => {
      const { drawFrame } = await import("/test/support/engines.js");
      const { pause, readCanvas } = await import("/test/support/stage.js");
      const { engine, scene, bloom } = window;
      while (!(scene.isReady() && bloom.isReady())) await pause(10);
      drawFrame(engine, scene);
      const picture = readCanvas(engine.getRenderingCanvas());
      const width = Math.floor(picture.width / 8);
      return Array.from(
        { length: 8 },
        (_, column) => picture.crop(column * width, 0, width, picture.height).sum() / (width * picture.height),
      );
    });
  return page;
}
