import { start } from "./contenders/contender.js";
import { measureEach } from "./tables.js";

/** The first frames compile shaders. The last of them tells how long a frame takes. */
const WARM_UP_FRAMES = 3;
/**
 * The browser takes a WebGPU canvas's picture once per task. Several frames to a sample keep that from swamping them.
 */
const FEWEST_FRAMES = 4;
/** A GPU finishes a frame faster than the clock ticks, so a sample takes as many frames as fill this time. */
const SHORTEST_SAMPLE_MS = 20;
/**
 * On llvmpipe two instances of one contender can differ by 15% for as long as they live, so all are made anew this
 * often.
 */
const ROUNDS_PER_INSTANCE = 3;

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * Each contender's samples, round by round. A sample is milliseconds per frame: `frameMs` in all, `threadMs` on the
 * page's thread.
 */
export class Timings {
  samples = {};

  get names() {
    return Object.keys(this.samples);
  }

  add(name, sample) {
    (this.samples[name] ??= []).push(sample);
  }

  ms(name, key = "frameMs") {
    return this.samples[name] && median(this.samples[name].map((sample) => sample[key]));
  }

  /** The median of the ratios within each round that both took part in. Undefined if either is missing. */
  ratio(name, base, key = "frameMs") {
    const [over, under] = [this.samples[name], this.samples[base]];
    if (!over || !under) return undefined;
    return median(over.slice(0, under.length).map((sample, round) => sample[key] / under[round][key]));
  }
}

async function sample(contender, frames) {
  const begun = performance.now();
  for (let frame = 0; frame < frames; frame++) contender.draw();
  const submitted = performance.now();
  await contender.drain();
  return { frameMs: (performance.now() - begun) / frames, threadMs: (submitted - begun) / frames };
}

/** Adds `cpuMs`, which leaves out the time in which the thread waits for a core. A page has no such clock itself. */
async function sampleWithCpu(contender, frames, cpuClock) {
  if (!cpuClock) return sample(contender, frames);
  const begun = await cpuClock();
  const times = await sample(contender, frames);
  return { ...times, cpuMs: ((await cpuClock()) - begun) / frames };
}

/** Starts all contenders, lets `warmUp` tell each one's frames per sample, and gives each a turn in every round. */
async function takeTurns(run, contenders, setup, rounds, warmUp, timings) {
  const started = [];
  try {
    const entries = await measureEach(run, contenders, async (create) => {
      const contender = await start(create, setup);
      started.push(contender);
      return { contender, frames: await warmUp(contender) };
    });

    for (let round = 0; round < rounds; round++) {
      for (const [name, { contender, frames }] of Object.entries(entries)) {
        timings.add(name, await sampleWithCpu(contender, frames, run.cpuClock));
      }
      await nextTask();
    }
  } finally {
    for (const contender of started) contender.dispose();
  }
}

async function framesPerSample(contender) {
  let frameMs;
  for (let frame = 0; frame < WARM_UP_FRAMES; frame++) ({ frameMs } = await sample(contender, 1));
  return Math.min(100, Math.max(FEWEST_FRAMES, Math.ceil(SHORTEST_SAMPLE_MS / frameMs)));
}

/**
 * Times whole frames. Contenders take turns, so that drift hits them alike. Those in `brief` leave after their first
 * instance.
 */
export async function timeFrames(run, contenders, setup, rounds, brief = []) {
  const timings = new Timings();
  for (let done = 0; done < rounds; done += ROUNDS_PER_INSTANCE) {
    const stays = ([name]) => done === 0 || (timings.names.includes(name) && !brief.includes(name));
    const present = Object.fromEntries(Object.entries(contenders).filter(stays));
    const progress = (name) => run.progress(`${setup.height}p, round ${done + 1} of ${rounds}, ${name}`);
    const turns = Math.min(ROUNDS_PER_INSTANCE, rounds - done);
    await takeTurns({ ...run, progress }, present, setup, turns, framesPerSample, timings);
  }
  return timings;
}

/** Times batches of `frames` frames, once `warmFrames` frames have let the JavaScript compiler do its work. */
export async function timeWarm(run, contenders, setup, { rounds, frames, warmFrames }) {
  const warmUp = async (contender) => {
    for (let done = 0; done < warmFrames; done += frames) await sample(contender, frames);
    return frames;
  };
  const timings = new Timings();
  await takeTurns(run, contenders, setup, rounds, warmUp, timings);
  return timings;
}
