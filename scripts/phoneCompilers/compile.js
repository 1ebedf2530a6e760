// Compiles programs for phone GPUs, and keeps each result under a hash of all that it depends on.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { GPUS, readCost } from "./gpus.js";
import { CACHE, EMULATOR, installedVersion, PYTHON, ROOT } from "./install.js";

const RESULTS = join(CACHE, "results");
const LINK_SCRIPT = fileURLToPath(new URL("link.py", import.meta.url));
const LIBRARIES = join(ROOT, "usr/lib/aarch64-linux-gnu");

function environmentOf({ driver, env }) {
  return {
    ...env,
    LD_PRELOAD: join(LIBRARIES, `lib${driver}_noop_drm_shim.so`),
    LD_LIBRARY_PATH: `${LIBRARIES}:${join(ROOT, "lib/aarch64-linux-gnu")}`,
    __EGL_VENDOR_LIBRARY_DIRS: join(ROOT, "usr/share/glvnd/egl_vendor.d"),
    PYTHONHOME: join(ROOT, "usr"),
    // Mesa reports nothing for a shader that it finds in its own cache.
    MESA_SHADER_CACHE_DISABLE: "true",
    GALLIUM_THREAD: "0",
  };
}

async function link(gpu, programs) {
  // The emulator is linked statically, so these variables act only on the program that it runs.
  const options = { env: environmentOf(GPUS[gpu]), maxBuffer: Infinity };
  const running = promisify(execFile)(EMULATOR, ["-L", ROOT, PYTHON, "-B", LINK_SCRIPT], options);
  // A driver that fails to start closes the pipe, and the exit code tells of that.
  running.child.stdin.on("error", () => {});
  running.child.stdin.end(JSON.stringify(programs));
  return JSON.parse((await running).stdout);
}

async function compileFor(gpu, version, programs) {
  const fileOf = ({ vertex, fragment }) => {
    const hash = createHash("sha256").update(JSON.stringify([gpu, version, vertex, fragment]));
    return join(RESULTS, `${hash.digest("hex")}.json`);
  };

  const byFile = new Map(programs.map((program) => [fileOf(program), program]));
  const missing = [...byFile.values()].filter((program) => !existsSync(fileOf(program)));
  const results = missing.length > 0 ? await link(gpu, missing) : [];
  results.forEach((result, index) => writeFileSync(fileOf(missing[index]), JSON.stringify(result)));

  return programs.map((program) => readCost(gpu, JSON.parse(readFileSync(fileOf(program), "utf8"))));
}

/**
 * Takes a list of { vertex, fragment }, once `setUpCompilers` has succeeded. Returns Mesa's `version`, and
 * `gpus`: a list of { name, unit, results }, with one result of `readCost` for each program.
 */
export async function compileForPhones(programs) {
  mkdirSync(RESULTS, { recursive: true });

  const version = installedVersion();
  const gpus = Object.entries(GPUS).map(async ([name, { unit }]) => {
    return { name, unit, results: await compileFor(name, version, programs) };
  });
  return { version, gpus: await Promise.all(gpus) };
}
