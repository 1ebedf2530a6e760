// Fetches a release of @babylonjs/core with npm, and bundles it as the global BABYLON. The `babylonjs` package is such
// a bundle too, but comes out later.
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle, run } from "../test/support/bundle.js";

const PACKAGE = "@babylonjs/core";

/** `release` is an exact version or a tag such as "latest". Returns its version, and the folder with `babylon.js`. */
export async function bundleRelease(release) {
  const version = await resolveVersion(release);
  const folder = fileURLToPath(new URL(`../.cache/babylon/${version}`, import.meta.url));
  if (existsSync(join(folder, "babylon.js"))) return { version, folder };

  console.log(`Fetching and bundling ${PACKAGE} ${version}.`);
  mkdirSync(folder, { recursive: true });
  // Without a package.json of its own, npm would install into the project.
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  await run("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", `${PACKAGE}@${version}`], {
    cwd: folder,
  });
  await bundle({
    mode: "none",
    entry: join(folder, "node_modules", PACKAGE, "index.js"),
    output: { path: folder, filename: "partial.js", asyncChunks: false, library: { type: "var", name: "BABYLON" } },
  });
  // An interrupted run must not leave half a bundle under the final name.
  renameSync(join(folder, "partial.js"), join(folder, "babylon.js"));
  return { version, folder };
}

async function resolveVersion(release) {
  if (!/^(\d+\.\d+\.\d+(-[\w.]+)?|[a-z][\w-]*)$/.test(release))
    throw new Error(`"${release}" is neither a version such as 9.35.0 nor a tag such as latest.`);
  const { stdout } = await run("npm", ["view", `${PACKAGE}@${release}`, "version"]);
  if (!stdout.trim()) throw new Error(`${PACKAGE} has no release "${release}".`);
  return stdout.trim();
}
