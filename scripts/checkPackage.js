// Packs the package as `npm publish` would, and checks the tarball's manifest and types.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";

const { name, version, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const tarball = `.cache/${name}-${version}.tgz`;
const typedEntryPoints = Object.keys(exports).filter((path) => exports[path].types);
const run = (command) => execSync(command, { stdio: "inherit" });

mkdirSync(".cache", { recursive: true });
run("npm pack --loglevel warn --pack-destination .cache");
run(`publint run ${tarball} --strict`);
// Like Babylon, the package has ES modules only.
run(`attw ${tarball} --profile esm-only --no-definitely-typed --entrypoints ${typedEntryPoints.join(" ")}`);
