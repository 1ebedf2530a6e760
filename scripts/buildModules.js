// Builds the package's modules, one for each source file and shader. Entry points then share one copy of the code,
// `import()` reaches users' bundlers as written, and those drop whole files that an app does not use.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import shaderLoader from "./shaderLoader.cjs";
import { withoutPanelNotes } from "./withoutPanelNotes.js";

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const dist = at("dist");

/** What webpack and the schema's script write. */
const BUILT_ELSEWHERE = /min\.js|schema\.json|THIRD-PARTY|^vendor$/;
const TABLES = /[\\/]settings[\\/]\w+Settings\.js$/;
const READER_OF_NOTES = /[\\/]describedTables\.js$/;

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function pathFrom(file, target) {
  return `./${relative(dirname(file), join(dist, target)).replaceAll("\\", "/")}`.replace("./../", "../");
}

function withBuiltImports(file, code) {
  return code
    .replace(/"(?:\.\.\/)+(shaders\/[^"]+)"/g, (_, shader) => `"${pathFrom(file, shader)}.js"`)
    .replace('"jsonc-parser"', `"${pathFrom(file, "vendor/jsonc-parser.js")}"`);
}

function withDescribedImports(code) {
  return code.replace(/(\/\w+Settings)\.js"/g, '$1.described.js"');
}

function writeModule(file, compiled) {
  const code = withBuiltImports(file, compiled);
  if (!TABLES.test(file)) return write(file, READER_OF_NOTES.test(file) ? withDescribedImports(code) : code);

  write(file, withoutPanelNotes(code));
  write(file.replace(/\.js$/, ".described.js"), withDescribedImports(code));
}

function buildSources() {
  const { config } = ts.readConfigFile(at("tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, at("."));
  const sources = fileNames.filter((file) => !file.endsWith("/src/script.ts"));
  const output = { outDir: dist, declaration: true, declarationDir: join(dist, "types") };
  const program = ts.createProgram(sources, { ...options, ...output });

  const emitted = program.emit(undefined, (file, text) => (file.endsWith(".js") ? writeModule : write)(file, text));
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
