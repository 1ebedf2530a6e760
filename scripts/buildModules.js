// Builds the package's modules, one for each source file and shader. Entry points then share one copy of the code,
// `import()` reaches users' bundlers as written, and those drop whole files that an app does not use.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import shaderLoader from "./shaderLoader.cjs";
import { minifiedShaders } from "./shaderFiles.js";
import { writeShaderTable } from "./shaderTable/write.js";
import { withShortFunctionNames, wordsInStrings } from "./shortFunctionNames.js";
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

function createProgram() {
  const { config } = ts.readConfigFile(at("tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, at("."));
  const sources = fileNames.filter((file) => !file.endsWith("/src/script.ts"));
  const output = { outDir: dist, declaration: true, declarationDir: join(dist, "types") };
  const maps = { sourceMap: true, inlineSources: true };
  return ts.createProgram(sources, { ...options, ...output, ...maps });
}

function buildSources(program) {
  const shortNames = chooseShortNames(program);
  // The script build reads this, which spares it a second run of the type checker.
  write(at(".cache/shortNames.json"), JSON.stringify([...shortNames]));
  const after = [withShortNames(shortNames)];

  const emitted = program.emit(undefined, writeCompiled, undefined, false, { before: [withoutPanelNotes], after });
  const tables = program.getSourceFiles().filter(isTableFile);
  for (const table of tables) program.emit(table, writeDescribed, undefined, false, { after });

  const problems = [...ts.getPreEmitDiagnostics(program), ...emitted.diagnostics];
  if (problems.length === 0) return;

  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(program.getCompilerOptions())));
  process.exitCode = 1;
}

function buildShaderModules(shaders) {
  for (const shader of shaders) {
    for (const language of ["glsl", "wgsl"].filter((language) => shader[language])) {
      const code = shaderLoader.moduleOf(shader[language]).replace(/^(import .+)";$/gm, '$1.js";');
      write(join(dist, "shaders", language, `${shader.name}.${language}.js`), code);
    }
  }
}

/** The script build reads its shaders from this. */
function buildShaderTable(shaders) {
  const table = JSON.stringify(writeShaderTable(shaders));
  const code = `import { shaderReader } from "../scripts/shaderTable/read.js";\nexport default shaderReader(${table});`;
  write(at(".cache/shaderTable.js"), code);
}

mkdirSync(dist, { recursive: true });
for (const name of readdirSync(dist)) {
  if (!BUILT_ELSEWHERE.test(name)) rmSync(join(dist, name), { recursive: true });
}
const program = createProgram();
buildSources(program);
const shaders = withShortFunctionNames(minifiedShaders(), wordsInStrings(program));
buildShaderModules(shaders);
buildShaderTable(shaders);
copyFileSync(at("docs/THIRD-PARTY.txt"), join(dist, "THIRD-PARTY.txt"));
