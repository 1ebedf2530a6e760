import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Where a test finds a package or a scope: among the packages of test/package.json, or else among the project's. */
export function packageFolder(name) {
  const forTests = at(`test/node_modules/${name}`);
  return existsSync(forTests) ? forTests : at(`node_modules/${name}`);
}
