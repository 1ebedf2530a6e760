import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

const ts = createRequire(import.meta.url)("typescript");

export function resolve(specifier, context, next) {
  // A package can import itself by name, but test/ is a package of its own.
  if (specifier === "babylon-bloom") return next(specifier, { ...context, parentURL: import.meta.url });

  const betweenSources = context.parentURL?.endsWith(".ts") && specifier.startsWith(".");
  return next(betweenSources ? specifier.replace(/\.js$/, ".ts") : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const compilerOptions = { target: "ES2022", module: "ES2022", verbatimModuleSyntax: true };
  const source = ts.transpileModule(await readFile(new URL(url), "utf8"), { compilerOptions }).outputText;
  return { format: "module", source, shortCircuit: true };
}
