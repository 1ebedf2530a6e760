import { fileURLToPath } from "node:url";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** What the playground's server and the tests' server both offer, by URL prefix. */
export const staticFolders = {
  "/dist": at("dist"),
  "/test": at("test"),
  "/vendor/babylon-9": at("node_modules/babylonjs"),
  "/vendor/babylon-8": at("node_modules/babylonjs-8"),
  "/vendor/babylon-8.0": at("node_modules/babylonjs-8.0"),
  "/vendor/babylon-gui": at("node_modules/babylonjs-gui"),
  "/vendor/babylon-loaders": at("node_modules/babylonjs-loaders"),
  "/vendor/babylon-materials": at("node_modules/babylonjs-materials"),
  "/vendor/iwer": at("node_modules/iwer"),
  "/vendor/luma.gl": at("node_modules/@luma.gl"),
  "/vendor/maplibre": at("node_modules/maplibre-gl/dist"),
  "/vendor/math.gl": at("node_modules/@math.gl"),
  "/vendor/probe.gl": at("node_modules/@probe.gl"),
  "/vendor/playcanvas": at("node_modules/playcanvas"),
  "/vendor/three": at("node_modules/three"),
  "/vendor/postprocessing": at("node_modules/postprocessing"),
  "/vendor/vue": at("node_modules/@vue/reactivity/dist"),
  "/": at("playground"),
};
