// Installs the npm packages, and whichever of "browser", "llvmpipe" and "firefox" the arguments name, if they are missing.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findChrome, findOnPath } from "./findBrowser.js";

const root = new URL("../", import.meta.url);
const wanted = process.argv.slice(2);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));
const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
const run = (command) =>
  spawnSync(command, { cwd: fileURLToPath(root), shell: true, stdio: "inherit", env }).status === 0;
const canUseApt = process.getuid?.() === 0 && findOnPath(["apt-get"]);
const aptInstall = (packages) =>
  canUseApt && run(`apt-get update -qq && apt-get install -y -qq --no-install-recommends ${packages}`);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesAreCurrent() {
  const locked = readJson("package-lock.json").packages;
  return Object.keys(readJson("package.json").devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(new URL(manifest, root)) && readJson(manifest).version === locked[`node_modules/${name}`].version;
  });
}

if (!packagesAreCurrent() && !run("npm ci --include=dev --ignore-scripts --no-audit --no-fund"))
  fail("npm could not install the packages.");

if (wanted.includes("browser") && !(await findChrome().catch((error) => fail(error.message)))) {
  // Chromium only recommends a font, and the pages under test have text.
  if (!aptInstall("chromium fonts-liberation")) run("npx puppeteer browsers install chrome");
  if (!(await findChrome()))
    fail("No browser was found, and none could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.");
}

// These two are optional: what needs them says so and goes on.
const hasDebianPackages = (packages) => spawnSync("dpkg", ["-s", ...packages.split(" ")]).status === 0;
for (const [name, packages] of [
  ["llvmpipe", "libgl1-mesa-dri libegl1 libegl-mesa0 libgles2"],
  ["firefox", "firefox-esr xvfb libgl1-mesa-dri libegl1 libgl1"],
]) {
  if (wanted.includes(name) && canUseApt && !hasDebianPackages(packages)) aptInstall(packages);
}
