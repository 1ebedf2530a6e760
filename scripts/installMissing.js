// Installs the project's npm packages, and whatever the arguments name, if they are missing:
// "tests" (the packages of test/package.json), "browser", "llvmpipe", "firefox" and "webkit".
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findChrome, findOnPath } from "./findBrowser.js";
import { packageFolder } from "./packageFolder.js";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const wanted = process.argv.slice(2);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
const run = (command, folder = ".") =>
  spawnSync(command, { cwd: at(folder), shell: true, stdio: "inherit", env }).status === 0;
const canUseApt = process.getuid?.() === 0 && findOnPath(["apt-get"]);
const aptInstall = (packages) =>
  canUseApt && run(`apt-get update -qq && apt-get install -y -qq --no-install-recommends ${packages}`);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesAreCurrent(folder, find) {
  const locked = readJson(at(`${folder}/package-lock.json`)).packages;
  return Object.keys(readJson(at(`${folder}/package.json`)).devDependencies).every((name) => {
    const manifest = `${find(name)}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`].version;
  });
}

function installPackages(folder, find) {
  if (packagesAreCurrent(folder, find)) return;
  if (!run("npm ci --include=dev --ignore-scripts --no-audit --no-fund", folder))
    fail("npm could not install the packages.");
}

installPackages(".", (name) => at(`node_modules/${name}`));
if (wanted.includes("tests")) installPackages("test", packageFolder);

if (wanted.includes("browser") && !(await findChrome().catch((error) => fail(error.message)))) {
  // Chromium only recommends a font, and the pages under test have text.
  if (!aptInstall("chromium fonts-liberation")) run("npx puppeteer browsers install chrome");
  if (!(await findChrome()))
    fail("No browser was found, and none could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.");
}

// These are optional: what needs them says so and goes on.
const hasDebianPackages = (packages) => spawnSync("dpkg", ["-s", ...packages.split(" ")]).status === 0;
for (const [name, packages] of [
  ["llvmpipe", "libgl1-mesa-dri libegl1 libegl-mesa0 libgles2"],
  ["firefox", "firefox-esr xvfb libgl1-mesa-dri libegl1 libgl1"],
  ["webkit", "webkit2gtk-driver xvfb libgl1-mesa-dri libegl1 libgl1 libgles2"],
]) {
  if (wanted.includes(name) && canUseApt && !hasDebianPackages(packages)) aptInstall(packages);
}
