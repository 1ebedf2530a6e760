import { readdirSync } from "node:fs";
import { openPage } from "./openPage.js";

const folder = new URL("../browser/", import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith(".cases.js"));
const suites = await Promise.all(files.map(async (file) => ({ file, ...(await import(new URL(file, folder))) })));

/** Runs every test/browser/*.cases.js in a page. On Babylon 8, only those that say so. */
export function describePixelCases(backend, babylon) {
  describe(`${backend}, Babylon ${babylon}`, () => {
    let page;
    before(async () => (page = await openPage(`/test/support/lab.html?babylon=${babylon}`)));
    after(() => page.close());

    for (const { file, default: cases, alsoOnBabylon8, backends = [backend] } of suites) {
      if (!backends.includes(backend) || (babylon === 8 && !alsoOnBabylon8)) continue;
      describe(file.replace(".cases.js", ""), () => {
        for (const title of Object.keys(cases)) {
          it(title, async () => {
            const run = async (...args) => (await import("/test/support/lab.js")).runCase(...args);
            await page.evaluate(run, `/test/browser/${file}`, title, backend).finally(page.expectClean);
          });
        }
      });
    }
  });
}
