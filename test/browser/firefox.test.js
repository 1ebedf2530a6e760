import { spawn } from "node:child_process";
import { once } from "node:events";
import puppeteer from "puppeteer";
import { findOnPath } from "../../scripts/findBrowser.js";
import { startServer } from "../support/server.js";

const executablePath = findOnPath(["firefox-esr", "firefox"]);
const xvfb = findOnPath(["Xvfb"]);

// Without a GPU, Firefox only has WebGL on an X display.
(executablePath && xvfb ? describe : describe.skip)("Firefox", () => {
  let display, server, browser, page;

  before(async () => {
    display = spawn(xvfb, ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
    const [number] = await once(display.stdout, "data");
    server = await startServer();
    const env = { ...process.env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: "1" };
    browser = await puppeteer.launch({
      browser: "firefox",
      executablePath,
      headless: false,
      env,
      extraPrefsFirefox: { "webgl.force-enabled": true },
    });
    page = await browser.newPage();
    await page.goto(`${server.origin}/test/support/lab.html`);
  });

  after(async () => {
    await browser?.close();
    server?.close();
    display?.kill();
  });

  for (const [file, title] of [
    ["reference", "agrees with the CPU reference within 1% over a spread of settings"],
    ["color", "bloom sees HDR light, and the image processing follows it once"],
    ["selection", "occlusion is exact, with MSAA too"],
    ["quality", "NaN and negative pixels give no light, and spoil nothing around them"],
  ]) {
    it(title, () =>
      page.evaluate(
        async (...args) => (await import("/test/support/lab.js")).runCase(...args),
        `/test/browser/${file}.cases.js`,
        title,
        "webgl2",
      ),
    );
  }
});
