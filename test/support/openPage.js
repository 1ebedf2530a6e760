// One browser and one server per test file, started when first needed.
import assert from "node:assert/strict";
import { launchChrome } from "./launch.js";
import { startServer } from "./server.js";

/** More [URL prefix, folder] pairs for the server. */
export const extraFolders = [];
let started;

// Remarks on the test set-up and on the Inspector's own styles, not on the product.
const HARMLESS =
  /GPU stall due to ReadPixels|CONTEXT_LOST_WEBGL|willReadFrequently|Too many active WebGL contexts|slider-vertical/;

/** Opens a page whose `expectClean` fails on any error, warning or outside request since the last call. */
export async function openPage(path, viewport = { width: 400, height: 300 }) {
  const [browser, { origin }] = await (started ??= Promise.all([launchChrome(), startServer(extraFolders)]));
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
    for (const service of (await started) ?? []) await service.close();
    started = undefined;
  },
};
