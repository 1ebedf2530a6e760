import puppeteer from "puppeteer";
import { findOnPath } from "../../scripts/findBrowser.js";

export const executablePath = findOnPath(["firefox-esr", "firefox"]);

export async function launch(env) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    headless: false,
    env,
    extraPrefsFirefox: { "webgl.force-enabled": true },
  });
  const [page] = await browser.pages();
  return {
    goto: (url) => page.goto(url),
    evaluate: (...args) => page.evaluate(...args),
    close: () => browser.close(),
  };
}
