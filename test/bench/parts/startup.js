import { pick, ROSTER } from "../contenders/roster.js";
import { measureStartup } from "../meters/startup.js";
import { fixed, measureEach, sizeAt, tableOf } from "../tables.js";
import { median } from "../timing.js";

export async function* startup(run) {
  // Small, so that drawing does not hide compiling.
  const setup = { backend: run.backend, ...sizeAt(270), levelsAt: 1080 };
  const contenders = pick(run, ROSTER, run.only ? ["floor"] : ["floor", "packed", "mobile"]);
  const results = await measureEach(run, contenders, async (create) => {
    const starts = [];
    for (let round = 0; round < (run.rounds ?? 3); round++) starts.push(await measureStartup(create, setup));
    return starts;
  });

  const middle = (key) => (name) => fixed(median(results[name].map((start) => start[key])), 0);
  yield tableOf("From attaching to the first halo", Object.keys(results), {
    "Programs compiled": middle("programs"),
    "ms blocked": middle("blockedMs"),
    "Longest block, ms": middle("longestMs"),
    "ms to the halo": middle("haloMs"),
  });
}
