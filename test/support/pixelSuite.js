import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { mainCases } from "./mainCases.js";
import { hasLlvmpipe, openPage } from "./openPage.js";

const folder = new URL("../browser/", import.meta.url);
const SUFFIX = ".cases.js";
const names = readdirSync(folder).flatMap((file) => (file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : []));
const suites = await Promise.all(
  names.map(async (name) => ({ name, ...(await import(new URL(name + SUFFIX, folder))) })),
);

/** "webgl2" compiles in the background, as GPUs do; "swiftshader" is WebGL2 that compiles at once. */
export const DRIVERS = ["webgl2", "swiftshader", "webgpu"];

export async function openLab(driver, babylon) {
  const query = new URLSearchParams({ babylon });
  const onLlvmpipe = driver === "webgl2" && (await hasLlvmpipe());
  if (driver === "webgl2" && !onLlvmpipe) {
    console.log("llvmpipe is not to be had: using SwiftShader, with a stand-in for background compiling.");
    query.set("backgroundCompile", "standIn");
  }
  return openPage(`/test/support/lab.html?${query}`, undefined, onLlvmpipe ? "llvmpipe" : "swiftshader");
}

export const allCases = (suite) => Object.keys(suite.default);

export const casesForBabylon8 = (suite) => (suite.alsoOnBabylon8 ? allCases(suite) : []);

export function onlyMainCases(suite) {
  return (mainCases[suite.name] ?? []).flatMap((pattern) => {
    const titles = allCases(suite).filter((title) => pattern.test(title));
    assert.ok(titles.length > 0, `${suite.name} has no main case like ${pattern}`);
    return titles;
  });
}

/** Runs in a page the titles that `choose` picks from each test/browser/*.cases.js. */
export function describePixelCases(driver, babylon, choose = allCases) {
  const backend = driver === "webgpu" ? "webgpu" : "webgl2";

  describe(`${driver}, Babylon ${babylon}`, () => {
    let page;
    before(async () => (page = await openLab(driver, babylon)));
    after(() => page?.close());

    for (const suite of suites) {
      const { name, backends = [backend], spoilsPage } = suite;
      if (!backends.includes(backend)) continue;

      describe(name, () => {
        if (spoilsPage) afterEach(() => page.reload());
        for (const title of choose(suite)) {
          it(title, async () => {
            const run = async (...args) => (await import("/test/support/lab.js")).runCase(...args);
            const file = `/test/browser/${name}${SUFFIX}`;
            await page.evaluate(run, file, title, backend).finally(page.expectClean);
          });
        }
      });
    }
  });
}
