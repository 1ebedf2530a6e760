// npm run release-cases -- [VERSION] [--on DRIVER]: the main cases on any release of @babylonjs/core, without a build.
import { parseArgs } from "node:util";
import Mocha from "mocha";
import { bundleRelease } from "../../scripts/bundleRelease.js";
import { extraFolders, mochaHooks } from "./openPage.js";
import { describePixelCases, DRIVERS, onlyMainCases } from "./pixelSuite.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { on: { type: "string", multiple: true, default: ["webgl2", "webgpu"] } },
});
if (positionals.length > 1 || !values.on.every((driver) => DRIVERS.includes(driver))) {
  console.error(`Usage: npm run release-cases -- [VERSION] [--on ${DRIVERS.join("|")}]`);
  process.exit(2);
}

const { version, folder } = await bundleRelease(positionals[0] ?? "latest").catch((error) => {
  console.error(error.message);
  process.exit(2);
});
extraFolders.push([`/vendor/babylon-${version}/`, folder]);

const mocha = new Mocha({ timeout: 60000, slow: 0, failZero: true, rootHooks: mochaHooks });
mocha.suite.emit("pre-require", globalThis, "", mocha);
for (const driver of values.on) describePixelCases(driver, version, onlyMainCases);
mocha.run((failures) => (process.exitCode = failures ? 1 : 0));
