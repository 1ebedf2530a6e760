// Which parts run on which drivers, and what the command line asks for.
import { parseArgs } from "node:util";
import { PARTS } from "./partList.js";

/** The fastest first, since it takes the parts that run once. */
export const DRIVERS = {
  llvmpipe: { label: "llvmpipe WebGL2", browser: "llvmpipe", backend: "webgl2", renderer: /llvmpipe/i },
  swiftshader: { label: "SwiftShader WebGL2", browser: "swiftshader", backend: "webgl2", renderer: /swiftshader/i },
  webgpu: { label: "SwiftShader WebGPU", browser: "swiftshader", backend: "webgpu", renderer: /swiftshader/i },
};

export const USAGE = `npm run bench -- [driver...] [part...] [--only a,b] [--sizes 1080,540] [--rounds n] [--groups a,b] [--passes]

Drivers: ${Object.keys(DRIVERS).join(", ")}
Parts: ${Object.keys(PARTS).join(", ")}
--only    contenders, such as default,PlayCanvas
--sizes   picture heights; a table with one size takes the first
--rounds  samples per contender
--groups  groups of the features part
--passes  also each pass, in the shaders and traffic parts`;

function wholeNumber(text, option, least) {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`--${option} needs a whole number of at least ${least}, not "${text}".`);
}

export function parseCommandLine(args) {
  const text = { type: "string" };
  const flag = { type: "boolean" };
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { only: text, sizes: text, rounds: text, groups: text, passes: flag, help: flag },
  });

  const unknown = positionals.find((word) => !Object.hasOwn(DRIVERS, word) && !Object.hasOwn(PARTS, word));
  if (unknown !== undefined) throw new Error(`"${unknown}" is neither a driver nor a part.`);
  const named = (table) => {
    const names = Object.keys(table).filter((name) => positionals.includes(name));
    return names.length > 0 ? names : Object.keys(table);
  };

  return {
    help: values.help,
    drivers: named(DRIVERS),
    parts: named(PARTS),
    choices: {
      only: values.only?.split(","),
      groups: values.groups?.split(","),
      sizes: values.sizes?.split(",").map((size) => wholeNumber(size, "sizes", 16)),
      rounds: values.rounds === undefined ? undefined : wholeNumber(values.rounds, "rounds", 1),
      passes: values.passes,
    },
  };
}

/**
 * A driver's share of `parts` is those whose figures no earlier driver has given. `left(driver)` tells it, and
 * `take(driver)` also marks it as done.
 */
export function shareOut(parts) {
  const done = new Set();
  const keyOf = (part, driver) => {
    const conditions = { driver, backend: DRIVERS[driver].backend, nothing: "" };
    return `${part} ${conditions[PARTS[part].dependsOn]}`;
  };
  const left = (driver) => parts.filter((part) => !done.has(keyOf(part, driver)));
  const take = (driver) => {
    const share = left(driver);
    for (const part of share) done.add(keyOf(part, driver));
    return share;
  };
  return { left, take };
}
