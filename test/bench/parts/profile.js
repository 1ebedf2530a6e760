import { pick } from "../contenders/roster.js";
import { timePasses } from "../meters/passTimes.js";
import { fixed, mainSetup, measureEach, percent } from "../tables.js";

export async function* profile(run) {
  const setup = mainSetup(run);
  const contenders = pick({ ...run, only: run.only ?? ["default"] });
  const profiles = await measureEach(run, contenders, (create) => timePasses(create, setup, run.rounds ?? 15));

  for (const [name, passes] of Object.entries(profiles)) {
    const total = passes.reduce((sum, { ms }) => sum + ms, 0);
    const rows = passes.map(({ shader = "", size, ms }, index) => [
      String(index + 1),
      shader,
      size,
      fixed(ms),
      percent(ms / total),
    ]);
    yield {
      title: `Pass by pass at ${setup.height}p: ${name}`,
      columns: ["Pass", "Shader", "Target", "ms", "Share"],
      rows: [...rows, ["All", "", "", fixed(total), ""]],
    };
  }
}
