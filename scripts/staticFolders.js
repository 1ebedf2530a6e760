import { fileURLToPath } from "node:url";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** What the playground's server and the tests' server both offer, by URL prefix. */
export const staticFolders = {
  "/dist": at("dist"),
  "/test": at("test"),
  "/vendor/babylon-9": at("node_modules/babylonjs"),
  "/vendor/babylon-8": at("node_modules/babylonjs-8"),
  "/vendor/three": at("node_modules/three"),
  "/vendor/postprocessing": at("node_modules/postprocessing"),
  "/": at("playground"),
};
