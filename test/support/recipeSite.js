// Builds a page for each recipe, from the text in docs/recipes.md and the app in test/recipes that uses it.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { compileScript, parse } from "vue/compiler-sfc";

const APPS = ["react.jsx", "vue.js", "viewer.js", "map.js"];

/** A recipe's first line is a comment with its file name. */
const RECIPE = /^```(?:ts|tsx|vue)\r?\n((?:\/\/|<!--) (\w+\.\w+)[^]*?)^```/gm;

export const VIEW = { width: 96, height: 96 };

const pageFor = (name) => `<!doctype html>
  <link rel="icon" href="data:,">
  <style>body { margin: 0 } main, canvas, babylon-viewer { display: block; width: ${VIEW.width}px; height: ${VIEW.height}px }</style>
  <script type="importmap">{ "imports": { "maplibre-gl": "/vendor/maplibre/maplibre-gl.mjs" } }</script>
  <main></main>
  <script type="module" src="${name}.js"></script>`;

function compileVue(code) {
  return compileScript(parse(code).descriptor, { id: "recipe", inlineTemplate: true }).content;
}

const vueFiles = {
  name: "vue",
  setup({ onLoad }) {
    onLoad({ filter: /\.vue$/ }, ({ path }) => ({ contents: compileVue(readFileSync(path, "utf8")), loader: "ts" }));
  },
};

/** Returns the paths of the files that `tsc` can check. Of a Vue component, that is a copy of its script. */
export function writeRecipes(folder) {
  return [...readFileSync("docs/recipes.md", "utf8").matchAll(RECIPE)].map(([, code, name]) => {
    const file = join(folder, name);
    writeFileSync(file, code);
    if (!name.endsWith(".vue")) return file;

    writeFileSync(`${file}.ts`, parse(code).descriptor.scriptSetup.content);
    return `${file}.ts`;
  });
}

/** `folder` is an app that has the package and the frameworks installed. Returns the folder to serve. */
export async function buildRecipeSite(folder) {
  const outdir = join(folder, "recipes");
  writeRecipes(folder);
  cpSync("test/recipes", folder, { recursive: true });
  await build({
    entryPoints: APPS.map((app) => join(folder, app)),
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    jsx: "automatic",
    // MapLibre finds its worker beside its own file.
    external: ["maplibre-gl", "/test/*"],
    define: {
      __VUE_OPTIONS_API__: "false",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
    plugins: [vueFiles],
    logLevel: "silent",
  });
  for (const [name] of APPS.map((app) => app.split("."))) writeFileSync(join(outdir, `${name}.html`), pageFor(name));
  return outdir;
}
