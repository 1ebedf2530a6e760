// One server per test file, and one browser per driver, started when first needed.
import assert from "node:assert/strict";
import { launchChrome } from "./launch.js";
import { startServer } from "./server.js";
import { thriftyFlags } from "./thriftyFlags.js";

/** More [URL prefix, folder] pairs for the server. */
export const extraFolders = [];
let server;
const browsers = new Map();

// Remarks on the test set-up and on the Inspector's own styles, not on the product.
const HARMLESS =
  /GPU stall due to ReadPixels|CONTEXT_LOST_WEBGL|willReadFrequently|Too many active WebGL contexts|slider-vertical|validateOnlyOnBlur|`validator` input/;

function browserOn(driver) {
  if (!browsers.has(driver)) browsers.set(driver, launchChrome(driver, thriftyFlags(driver)));
  return browsers.get(driver);
}

/** It needs Linux with Mesa. Elsewhere the browser has no WebGL2 under these flags, or a GPU's. */
export async function hasLlvmpipe() {
  const browser = await browserOn("llvmpipe");
  const [page] = await browser.pages();
  const renderer = await page.evaluate(() => {
    const gl = globalThis.document.createElement("canvas").getContext("webgl2");
    return gl?.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL) ?? "";
  });
  if (/llvmpipe/i.test(renderer)) return true;

  browsers.delete("llvmpipe");
  await browser.close();
  return false;
}

/** Opens a page whose `expectClean` fails on any error, warning or outside request since the last call. */
export async function openPage(path, viewport = { width: 400, height: 300 }, driver = "swiftshader") {
  const [browser, { origin }] = await Promise.all([browserOn(driver), (server ??= startServer(extraFolders))]);
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack ?? String(error)));
  page.on(
    "console",
    (message) =>
      ["error", "warn"].includes(message.type()) && !HARMLESS.test(message.text()) && problems.push(message.text()),
  );
  page.on(
    "request",
    (request) =>
      /^(https?|wss?):/.test(request.url()) &&
      !request.url().startsWith(origin) &&
      problems.push(`Outside request: ${request.url()}`),
  );
  page.expectClean = () => assert.deepEqual(problems.splice(0).slice(0, 3), [], "the page logged problems");
  await page.setViewport(viewport);
  await page.goto(origin + path);
  return page;
}

export const mochaHooks = {
  async afterAll() {
    for (const service of [...browsers.values(), server]) await (await service)?.close();
    browsers.clear();
    server = undefined;
  },
};
