import { readdirSync } from "node:fs";
import { allCases, casesForWebGPU } from "./caseChoices.js";
import { NagaCheck } from "./naga.js";
import { extraFolders, hasLlvmpipe, openPage } from "./openPage.js";
import { isInstalled, openInOtherBrowser, otherBrowsers } from "./otherBrowsers.js";

export * from "./caseChoices.js";

const folder = new URL("../browser/", import.meta.url);
const SUFFIX = ".cases.js";
const names = readdirSync(folder).flatMap((file) => (file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : []));
const suites = await Promise.all(
  names.map(async (name) => ({ name, ...(await import(new URL(name + SUFFIX, folder))) })),
);
// A reload loses every compiled shader, so the files that need one come last.
suites.sort((one, other) => Boolean(one.spoilsPage) - Boolean(other.spoilsPage));

/** In Chrome, "webgl2" compiles in the background, as GPUs do; "swiftshader" is WebGL2 that compiles at once. */
export const DRIVERS = ["webgl2", "swiftshader", "webgpu", ...Object.keys(otherBrowsers)];

export async function openLab(driver, babylon) {
  const query = new URLSearchParams({ babylon });
  if (driver in otherBrowsers) return openInOtherBrowser(driver, `/test/support/lab.html?${query}`, extraFolders);

  const onLlvmpipe = driver === "webgl2" && (await hasLlvmpipe());
  if (driver === "webgl2" && !onLlvmpipe) {
    console.log("llvmpipe is not to be had: using SwiftShader, with a stand-in for background compiling.");
    query.set("backgroundCompile", "standIn");
  }
  return openPage(`/test/support/lab.html?${query}`, undefined, onLlvmpipe ? "llvmpipe" : "swiftshader");
}

const runCase = async (...args) => (await import("/test/support/lab.js")).runCase(...args);

/** Runs in a page the titles that `choose` picks from each test/browser/*.cases.js. */
export function describePixelCases(driver, babylon, choose = allCases) {
  const backend = driver === "webgpu" ? "webgpu" : "webgl2";
  const isMissing = driver in otherBrowsers && !isInstalled(driver);
  const naga = backend === "webgpu" && babylon === "9" ? new NagaCheck() : undefined;

  (isMissing ? describe.skip : describe)(`${driver}, Babylon ${babylon}${isMissing ? " (not installed)" : ""}`, () => {
    let page;
    before(async () => (page = await openLab(driver, babylon)));
    beforeEach(() => naga?.watch(page));
    after(() => page?.close());

    for (const suite of suites) {
      const { name, backends = [backend], spoilsPage } = suite;
      if (!backends.includes(backend)) continue;

      describe(name, () => {
        if (spoilsPage) afterEach(() => page.reload());
        for (const title of choose(suite)) {
          it(title, async function () {
            const file = `/test/browser/${name}${SUFFIX}`;
            const reasonToSkip = await page.evaluate(runCase, file, title, backend).finally(page.expectClean);
            await naga?.validateNewModules(page);
            if (!reasonToSkip) return;

            this.test.title += ` (${reasonToSkip})`;
            this.skip();
          });
        }
      });
    }

    if (naga && choose === casesForWebGPU)
      describe("naga", () => it("has validated code from every WGSL file", () => naga.expectEveryFileSeen()));
  });
}
