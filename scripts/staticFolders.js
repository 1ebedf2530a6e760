import { fileURLToPath } from "node:url";
import { packageFolder } from "./packageFolder.js";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** What the playground's server and the tests' server both offer, by URL prefix. */
export const staticFolders = {
  "/dist": at("dist"),
  "/test": at("test"),
  "/vendor/babylon-9": packageFolder("babylonjs"),
  "/vendor/babylon-8": packageFolder("babylonjs-8"),
  "/vendor/babylon-8.0": packageFolder("babylonjs-8.0"),
  "/vendor/babylon-gui": packageFolder("babylonjs-gui"),
  "/vendor/babylon-loaders": packageFolder("babylonjs-loaders"),
  "/vendor/babylon-materials": packageFolder("babylonjs-materials"),
  "/vendor/iwer": packageFolder("iwer"),
  "/vendor/luma.gl": packageFolder("@luma.gl"),
  "/vendor/maplibre": packageFolder("maplibre-gl/dist"),
  "/vendor/math.gl": packageFolder("@math.gl"),
  "/vendor/probe.gl": packageFolder("@probe.gl"),
  "/vendor/playcanvas": packageFolder("playcanvas"),
  "/vendor/three": packageFolder("three"),
  "/vendor/postprocessing": packageFolder("postprocessing"),
  "/vendor/vue": packageFolder("@vue/reactivity/dist"),
  "/": at("playground"),
};
