import assert from "node:assert/strict";
import { startDisplay, xvfb } from "./display.js";
import * as firefox from "./firefox.js";
import { startServer } from "./server.js";
import * as webkit from "./webkit.js";

/** Both have WebGL2 only. */
export const otherBrowsers = { firefox, webkit };

export const isInstalled = (name) => Boolean(xvfb && otherBrowsers[name].executablePath);

/** Opens a page with what the pixel cases use of `openPage`'s. Closing it ends its browser, display and server. */
export async function openInOtherBrowser(name, path, extraFolders) {
  const started = [];
  const start = async (service) => (started.unshift(await service), service);
  const close = async () => {
    for (const service of started) await service.close();
  };

  try {
    const { origin } = await start(startServer(extraFolders));
    const { env } = await start(startDisplay());
    const { goto, evaluate } = await start(otherBrowsers[name].launch(env));

    const takeProblems = async () => (await import("/test/support/pageProblems.js")).takeProblems();
    const expectClean = async () => assert.deepEqual(await evaluate(takeProblems), [], "the page logged problems");
    const reload = async () => {
      await goto(origin + path);
      // The first call also starts the watching.
      await expectClean();
    };
    await reload();
    return { evaluate, expectClean, reload, close };
  } catch (error) {
    await close();
    throw error;
  }
}
