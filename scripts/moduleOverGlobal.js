import webpack from "webpack";

const NAME = "moduleOverGlobal";

/**
 * A webpack plugin that writes the script build again as an ES module, which exports what the script's global holds.
 * The exports are only appended, so the code is minified once and both files share one source map.
 */
export function moduleOverGlobal(moduleName) {
  const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(NAME, (compilation) =>
      compilation.hooks.processAssets.tap({ name: NAME, stage }, () => emitModule(compilation, moduleName)),
    );
}

function emitModule(compilation, moduleName) {
  const { filename, library } = compilation.outputOptions;
  const script = compilation.getAsset(filename).source.source().toString();
  const [entry] = compilation.entries.get("main").dependencies;
  const names = compilation.moduleGraph.getProvidedExports(compilation.moduleGraph.getModule(entry));
  const code = script.replace(/^\/\/# sourceMappingURL=/m, `export const{${names}}=${library.name};\n$&`);
  compilation.emitAsset(moduleName, new webpack.sources.RawSource(code), { minimized: true });
}
