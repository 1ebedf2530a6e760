import { ANTIALIASED, pick } from "../contenders/roster.js";
import { measureWork } from "../meters/work.js";
import { fixed, mainSetup, measureEach, mebibytes, tableOf } from "../tables.js";

export async function* work(run) {
  const setup = mainSetup(run);
  const measure = (create) => measureWork(create, setup);

  const plain = await measureEach(run, pick(run), measure);
  yield tableOf(`Work per frame at ${setup.height}p`, Object.keys(plain), {
    "Draws and dispatches": (name) => String(plain[name].passes),
    "Taps per pixel": (name) => fixed(plain[name].taps),
    "MiB moved": (name) => mebibytes(plain[name].bytes),
    "MiB of colour targets": (name) => mebibytes(plain[name].targetBytes),
  });

  const sampled = await measureEach(run, pick(run, ANTIALIASED), measure);
  yield tableOf(`Memory at ${setup.height}p, antialiased with 4 samples`, Object.keys(sampled), {
    "MiB of colour targets": (name) => mebibytes(sampled[name].targetBytes),
    "Of which multisampled": (name) => mebibytes(sampled[name].multisampledBytes),
    "MiB of the canvas's samples, besides": (name) => mebibytes(sampled[name].canvasBytes),
  });
}
