// npm run cases -- FILE[,FILE] [PATTERN] [--on DRIVER] [--babylon VERSION]: a few cases in one browser, without a build.
import { parseArgs } from "node:util";
import Mocha from "mocha";
import { mochaHooks } from "./openPage.js";
import { allCases, describePixelCases, DRIVERS } from "./pixelSuite.js";

const VERSIONS = ["9", "8", "8.0"];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { on: { type: "string", default: "webgl2" }, babylon: { type: "string", default: "9" } },
});
const [files, pattern = ""] = positionals;
if (!files || !DRIVERS.includes(values.on) || !VERSIONS.includes(values.babylon)) {
  const options = `[--on ${DRIVERS.join("|")}] [--babylon ${VERSIONS.join("|")}]`;
  console.error(`Usage: npm run cases -- FILE[,FILE] [PATTERN] ${options}\nFILE is a name such as "lifecycle".`);
  process.exit(2);
}

const mocha = new Mocha({ timeout: 60000, slow: 0, failZero: true, rootHooks: mochaHooks });
mocha.suite.emit("pre-require", globalThis, "", mocha);
describePixelCases(values.on, values.babylon, (suite) =>
  files.split(",").includes(suite.name) ? allCases(suite).filter((title) => new RegExp(pattern).test(title)) : [],
);
mocha.run((failures) => (process.exitCode = failures ? 1 : 0));
