import { ANTIALIASED, pick, ROSTER } from "../contenders/roster.js";
import { fixed, mainSetup, sizeAt, tableOf } from "../tables.js";
import { timeFrames } from "../timing.js";

/** The rounds go where the targets are. */
const ROUNDS_AT_HEIGHT = new Map([
  [1080, 12],
  [540, 6],
  [2160, 1],
]);
/** No target names these. They get three rounds, and stay out of 2160p, unless they are asked for. */
const BYSTANDERS = ["mobile", "compute", "floor", "pmndrs", "three", "luma"];

function speedTable(title, timings) {
  return tableOf(title, timings.names, {
    ms: (name) => fixed(timings.ms(name), 1),
    "Over Babylon": (name) => fixed(timings.ratio(name, "Babylon")),
    "Over PlayCanvas": (name) => fixed(timings.ratio(name, "PlayCanvas")),
    "Over hdr": (name) => fixed(name === "default" ? timings.ratio(name, "hdr") : undefined),
  });
}

export async function* speed(run) {
  const bystanders = run.only ? [] : BYSTANDERS;
  for (const height of run.sizes ?? ROUNDS_AT_HEIGHT.keys()) {
    const contenders = pick(run, ROSTER, height > 1080 ? bystanders : []);
    const rounds = run.rounds ?? ROUNDS_AT_HEIGHT.get(height) ?? 3;
    const timings = await timeFrames(run, contenders, { backend: run.backend, ...sizeAt(height) }, rounds, bystanders);
    yield speedTable(`Frame time at ${height}p`, timings);
  }
}

/** A shader that skips work on dark pixels gains nothing here. */
export async function* bright(run) {
  const setup = { ...mainSetup(run), bright: true };
  const { default: auto, hdr, PlayCanvas } = ROSTER;
  const contenders = pick(run, run.only ? ROSTER : { default: auto, hdr, PlayCanvas });
  const timings = await timeFrames(run, contenders, setup, run.rounds ?? 6);
  yield speedTable(`Frame time at ${setup.height}p, bright all over`, timings);
}

export async function* msaa(run) {
  const setup = mainSetup(run);
  const timings = await timeFrames(run, pick(run, ANTIALIASED), setup, run.rounds ?? 3);
  yield speedTable(`Frame time at ${setup.height}p, antialiased with 4 samples`, timings);
}
