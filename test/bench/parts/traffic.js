import { pick, ROSTER, VARIANTS } from "../contenders/roster.js";
import { measureTraffic } from "../meters/traffic.js";
import { mainSetup, measureEach, mebibytes, tableOf } from "../tables.js";

const ROWS = { plain: VARIANTS.plain, default: ROSTER.default, transient: VARIANTS.transient, ...ROSTER };

/** Compute writes its levels outside render passes, so its figure would be too low. */
const UNCOUNTED = ["compute"];
/** These rows have no setup with 4 samples. */
const NOT_MULTISAMPLED = ["floor", "luma"];

const COLUMNS = {
  Loaded: ({ loaded }) => loaded,
  Stored: ({ stored }) => stored,
  Resolved: ({ resolved }) => resolved,
  All: ({ loaded, stored, resolved }) => loaded + stored + resolved,
};

function sumOf(passes, bytesOf) {
  return mebibytes(passes.reduce((sum, pass) => sum + bytesOf(pass), 0));
}

function totalsTable(title, frames) {
  const cells = Object.entries(COLUMNS).map(([heading, bytesOf]) => [heading, (name) => sumOf(frames[name], bytesOf)]);
  return tableOf(title, Object.keys(frames), Object.fromEntries(cells));
}

function passesTable(title, passes) {
  const sums = (some) => Object.values(COLUMNS).map((bytesOf) => sumOf(some, bytesOf));
  const rows = passes.map((pass, index) => [String(index + 1), pass.shader ?? "no draw", pass.size, ...sums([pass])]);
  return {
    title,
    columns: ["Pass", "Last shader", "Target", ...Object.keys(COLUMNS)],
    rows: [...rows, ["All", "", "", ...sums(passes)]],
  };
}

async function* trafficOf(run, contenders, setup, canvas) {
  const frames = await measureEach(run, contenders, (create) => measureTraffic(create, setup));
  const title = `MiB of attachments moved at ${setup.height}p, ${canvas}`;
  yield totalsTable(title, frames);
  if (!run.passes) return;
  for (const [name, passes] of Object.entries(frames)) yield passesTable(`${title}: ${name}`, passes);
}

export async function* traffic(run) {
  const setup = mainSetup(run);
  yield* trafficOf(run, pick(run, ROWS, UNCOUNTED), setup, "plain canvas");

  const sampled = pick(run, ROWS, [...UNCOUNTED, ...NOT_MULTISAMPLED]);
  yield* trafficOf(run, sampled, { ...setup, antialias: true, samples: 4 }, "antialiased with 4 samples");
}
