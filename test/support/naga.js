// Firefox compiles WGSL with naga, which refuses some code that Chrome accepts.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { parseWgsl, validate } from "naga-wasm";
import { isFullMatrix } from "./caseChoices.js";

const BUILT_SHADERS = new URL("../../dist/shaders/wgsl/", import.meta.url);
/** A statement of up to this many characters may as well be Babylon's. */
const SHORT = 12;

/** Babylon changes a shader's spacing, but keeps its statements. */
const withoutSpaces = (code) => code.replace(/\s/g, "");
const statementsOf = (code) => code.replace(/^#.*$/gm, ";").split(/[;{}]/).map(withoutSpaces).filter(Boolean);

const takeModules = (page) => page.evaluate(async () => (await import("/test/support/wgslModules.js")).takeModules());

function validateWithNaga(code) {
  const module = parseWgsl(code);
  try {
    validate(module).free();
  } finally {
    module.free();
  }
}

async function readShaderFiles() {
  const names = readdirSync(BUILT_SHADERS, { recursive: true }).filter((name) => name.endsWith(".wgsl.js"));
  const read = async (name) => {
    const { default: code } = await import(new URL(name, BUILT_SHADERS));
    return { name, code, statements: statementsOf(code) };
  };
  return Promise.all(names.map(read));
}

/** A `$NAME` in a shader is filled in by the library. */
function toPattern(statement) {
  const literals = statement.split(/\$[A-Z]+/).map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(literals.join(".+"));
}

/** The statements by which a file can be told from all others, but for those that include it. */
function marksOf(file, files) {
  const others = files.filter(({ code }) => !code.includes(file.code));
  const elsewhere = new Set(others.flatMap(({ statements }) => statements));
  return file.statements.filter((statement) => statement.length > SHORT && !elsewhere.has(statement)).map(toPattern);
}

/** Validates the modules that a page compiles, and knows which of our files they held. */
export class NagaCheck {
  #seen = new Set();

  /** Starts the recording, and drops what a case that failed has left. */
  async watch(page) {
    await takeModules(page);
  }

  async validateNewModules(page) {
    for (const code of await takeModules(page)) {
      const statements = statementsOf(code.replace(/\/\/.*/g, ""));
      // Many modules only combine statements that have been validated in others.
      if (isFullMatrix || statements.some((statement) => !this.#seen.has(statement))) validateWithNaga(code);
      for (const statement of statements) this.#seen.add(statement);
    }
  }

  async expectEveryFileSeen() {
    const files = await readShaderFiles();
    const seen = [...this.#seen].join("\n");
    const unseen = files.filter((file) => !marksOf(file, files).some((mark) => mark.test(seen)));
    const names = unseen.map(({ name }) => name);
    assert.deepEqual(names, [], "no WebGPU case compiles these files, so naga has not seen them");
  }
}
