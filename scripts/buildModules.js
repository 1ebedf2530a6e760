// Builds the package's modules, one for each source file and shader. Entry points then share one copy of the code,
// `import()` reaches users' bundlers as written, and those drop whole files that an app does not use.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import shaderLoader from "./shaderLoader.cjs";
import { chooseShortNames, withShortNames } from "./shortMemberNames.js";
import { isTableFile, withoutPanelNotes } from "./withoutPanelNotes.js";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const dist = at("dist");

/** What webpack and the schema's script write. */
const BUILT_ELSEWHERE = /min\.js|schema\.json/;
const READER_OF_NOTES = /[\\/]describedTables\.js$/;

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function pathFrom(file, target) {
  return `./${relative(dirname(file), join(dist, target)).replaceAll("\\", "/")}`.replace("./../", "../");
}

function withBuiltImports(file, code) {
  return code.replace(/"(?:\.\.\/)+(shaders\/[^"]+)"/g, (_, shader) => `"${pathFrom(file, shader)}.js"`);
}

function withDescribedImports(code) {
  return code.replace(/(\/\w+Settings)\.js"/g, '$1.described.js"');
}

/** Only import paths are edited as text. Any other change must be a transformer, or the source maps go wrong. */
function writeCompiled(file, text) {
  if (!file.endsWith(".js")) return write(file, text);

  const code = withBuiltImports(file, text);
  write(file, READER_OF_NOTES.test(file) ? withDescribedImports(code) : code);
}

/** Writes a table's second copy, which keeps its notes, beside the first. */
function writeDescribed(file, text) {
  if (file.endsWith(".d.ts")) return;

  const name = basename(file).replace(/\.js(\.map)?$/, "");
  const rename = (path) => path.replaceAll(`${name}.js`, `${name}.described.js`);
  const isMap = file.endsWith(".map");
  const content = isMap ? text.replace(`${name}.js`, rename) : withDescribedImports(withBuiltImports(file, text));
  write(rename(file), content.replace(/^\/\/# sourceMappingURL=.*/m, rename));
}

function buildSources() {
  const { config } = ts.readConfigFile(at("tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, at("."));
  const sources = fileNames.filter((file) => !file.endsWith("/src/script.ts"));
  const output = { outDir: dist, declaration: true, declarationDir: join(dist, "types") };
  const maps = { sourceMap: true, inlineSources: true };
  const program = ts.createProgram(sources, { ...options, ...output, ...maps });

  const shortNames = chooseShortNames(program);
  // The script build reads this, which spares it a second run of the type checker.
  write(at(".cache/shortNames.json"), JSON.stringify([...shortNames]));
  const after = [withShortNames(shortNames)];

  const emitted = program.emit(undefined, writeCompiled, undefined, false, { before: [withoutPanelNotes], after });
  const tables = program.getSourceFiles().filter(isTableFile);
  for (const table of tables) program.emit(table, writeDescribed, undefined, false, { after });

  const problems = [...ts.getPreEmitDiagnostics(program), ...emitted.diagnostics];
  if (problems.length === 0) return;

  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exitCode = 1;
}

function buildShaders() {
  const shaders = readdirSync(at("shaders"), { recursive: true }).filter((file) => /\.(glsl|wgsl)$/.test(file));
  for (const shader of shaders) {
    const code = shaderLoader(readFileSync(at(`shaders/${shader}`), "utf8"));
    write(join(dist, "shaders", `${shader}.js`), code.replace(/^(import .+)";$/gm, '$1.js";'));
  }
}

mkdirSync(dist, { recursive: true });
for (const name of readdirSync(dist)) {
  if (!BUILT_ELSEWHERE.test(name)) rmSync(join(dist, name), { recursive: true });
}
buildSources();
buildShaders();
copyFileSync(at("docs/THIRD-PARTY.txt"), join(dist, "THIRD-PARTY.txt"));
