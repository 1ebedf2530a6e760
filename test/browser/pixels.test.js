// Runs every *.cases.js in the page, on both back ends. Those that say so run on Babylon 8 as well.
import { readdirSync } from "node:fs";
import { openPage } from "../support/session.js";

const files = readdirSync(new URL(".", import.meta.url)).filter((file) => file.endsWith(".cases.js"));
const suites = await Promise.all(files.map(async (file) => ({ file, ...(await import(`./${file}`)) })));

for (const babylon of ["9", "8"]) {
  for (const backend of ["webgl2", "webgpu"]) {
    describe(`${backend}, Babylon ${babylon}`, () => {
      let page;
      before(async () => (page = await openPage(`/test/support/lab.html?babylon=${babylon}`)));
      after(() => page.close());

      for (const { file, default: cases, alsoOnBabylon8, backends = [backend] } of suites) {
        if (!backends.includes(backend) || (babylon === "8" && !alsoOnBabylon8)) continue;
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
}
