// Runs the benchmark's parts in the page, for `npm run bench` and bench.html alike.
import { ROSTER, VARIANTS } from "./contenders/roster.js";
import * as groups from "./features/index.js";
import { banding } from "./parts/banding.js";
import { features } from "./parts/features.js";
import { profile } from "./parts/profile.js";
import { materials, quality } from "./parts/quality.js";
import { shaders } from "./parts/shaders.js";
import { bright, msaa, speed } from "./parts/speed.js";
import { startup } from "./parts/startup.js";
import { large, thread } from "./parts/thread.js";
import { traffic } from "./parts/traffic.js";
import { volumes } from "./parts/volumes.js";
import { work } from "./parts/work.js";

const parts = {
  shaders,
  traffic,
  speed,
  bright,
  msaa,
  profile,
  thread,
  large,
  startup,
  work,
  features,
  volumes,
  quality,
  materials,
  banding,
};

/** The names as `known` spells them. */
function lookUp(names, known, kind) {
  return names?.map((name) => {
    const found = Object.keys(known).find((key) => key.toLowerCase() === name.toLowerCase());
    if (!found) throw new Error(`"${name}" is not a ${kind} (${Object.keys(known).join(", ")}).`);
    return found;
  });
}

/**
 * Yields a part's tables. `run` holds `backend`, `progress(text)`, `fail(row, error)` and `leaveOut(reason)`. It may
 * hold the choices `only`, `groups`, `sizes`, `rounds` and `passes`. From the command line it has `phoneCompilers`.
 */
export async function* runPart(part, run) {
  const contenders = { ...ROSTER, ...VARIANTS };
  const chosen = { only: lookUp(run.only, contenders, "contender"), groups: lookUp(run.groups, groups, "group") };
  for await (const table of parts[part]({ ...run, ...chosen })) {
    if (table.rows.length > 0) yield table;
  }
}
