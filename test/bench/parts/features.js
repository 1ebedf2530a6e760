import * as groups from "../features/index.js";
import { fixed, mainSetup, tableOf } from "../tables.js";
import { timeFrames } from "../timing.js";

export async function* features(run) {
  const setup = mainSetup(run);
  for (const key of run.groups ?? Object.keys(groups)) {
    const { title, contenders, floor, rounds = 3 } = groups[key];
    const timings = await timeFrames(run, contenders, setup, run.rounds ?? rounds);

    const [first] = Object.keys(contenders);
    const aboveFloor = (name) => (timings.ratio(name, floor) - 1) / (timings.ratio(first, floor) - 1);
    yield tableOf(`${title}, at ${setup.height}p, over "${first}"`, timings.names, {
      ms: (name) => fixed(timings.ms(name), 1),
      "Frame time": (name) => fixed(timings.ratio(name, first)),
      ...(floor && { "Added time": (name) => fixed(aboveFloor(name)) }),
      "Thread time": (name) => fixed(timings.ratio(name, first, "threadMs")),
    });
  }
}
