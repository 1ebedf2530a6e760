import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import webpack from "webpack";
import { moduleOverGlobal } from "./scripts/moduleOverGlobal.js";
import { withShortNames } from "./scripts/shortMemberNames.js";
import { staticFolders } from "./scripts/staticFolders.js";
import { withLetForConst } from "./scripts/withLetForConst.js";
import { withoutPanelNotes } from "./scripts/withoutPanelNotes.js";
import { withStaticImports } from "./scripts/withStaticImports.js";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const babylonModule = /^@babylonjs\/core\//;

function common(shaderLoader, typeScriptOptions) {
  return {
    context: at("."),
    resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
    module: {
      rules: [
        // The package's "sideEffects" names built files, and would let the sources be dropped.
        { test: /\.tsx?$/, sideEffects: true },
        { test: /\.tsx?$/, loader: "ts-loader", exclude: /node_modules[\\/]@babylonjs/, options: typeScriptOptions },
        { test: /\.(glsl|wgsl)$/, loader: at(shaderLoader) },
      ],
    },
    performance: false,
    stats: "errors-warnings",
  };
}

const banner = new webpack.BannerPlugin({
  banner: "babylon-bloom, Apache-2.0",
  // The minifier would drop an earlier banner, and a later one would shift the source map by a line.
  stage: webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1,
});

function scriptTransformers() {
  // scripts/buildModules.js has chosen the names.
  const shortNames = new Map(JSON.parse(readFileSync(at(".cache/shortNames.json"), "utf8")));
  // The script build has no Inspector panel, so it needs none of the notes that only the panel reads.
  return { before: [withoutPanelNotes], after: [withStaticImports, withLetForConst, withShortNames(shortNames)] };
}

const script = {
  ...common("scripts/shaderTable/loader.js", {
    instance: "script",
    transpileOnly: true,
    compilerOptions: { sourceMap: true },
    getCustomTransformers: scriptTransformers,
  }),
  name: "script",
  mode: "production",
  devtool: "source-map",
  optimization: { minimize: { javascript: { ecma: 2022, compress: { passes: 3, pure_getters: true } } } },
  entry: "./src/script.ts",
  externals: [({ request }, done) => (babylonModule.test(request) ? done(null, "BABYLON", "var") : done())],
  plugins: [banner, moduleOverGlobal("babylon-bloom.playground.min.js")],
  output: {
    path: at("dist"),
    filename: "babylon-bloom.min.js",
    asyncChunks: false,
    library: { type: "var", name: "BabylonBloom" },
  },
};

const playgroundBase = common("scripts/shaderLoader.cjs", {
  instance: "playground",
  transpileOnly: true,
  configFile: at("playground/tsconfig.json"),
});
const playground = {
  ...playgroundBase,
  name: "playground",
  mode: "development",
  devtool: false,
  entry: "./playground/main.ts",
  resolve: {
    ...playgroundBase.resolve,
    alias: {
      "babylon-bloom$": at("src/index.ts"),
      "babylon-bloom/inspector": at("src/inspectorPanel/index.ts"),
    },
  },
  output: { path: at(".cache/playground"), filename: "playground.js", clean: true },
  devServer: {
    host: "127.0.0.1",
    hot: false,
    static: Object.entries(staticFolders).map(([publicPath, directory]) => ({ publicPath, directory, watch: false })),
  },
};

export default [script, playground];
