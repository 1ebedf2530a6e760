import * as groups from "../features/index.js";
import { fixed, mainSetup, tableOf } from "../tables.js";
import { timeFrames } from "../timing.js";

export async function* features(run) {
  const setup = mainSetup(run);
  for (const key of run.groups ?? Object.keys(groups)) {
    const { title, contenders, rounds = 3 } = groups[key];
    const timings = await timeFrames(run, contenders, setup, run.rounds ?? rounds);

    const [first] = Object.keys(contenders);
    yield tableOf(`${title}, at ${setup.height}p, over "${first}"`, timings.names, {
      ms: (name) => fixed(timings.ms(name), 1),
      "Frame time": (name) => fixed(timings.ratio(name, first)),
      "Thread time": (name) => fixed(timings.ratio(name, first, "threadMs")),
    });
  }
}
