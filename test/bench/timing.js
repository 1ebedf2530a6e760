const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const WARM_UP_FRAMES = 3;
/** The browser takes a WebGPU canvas's picture once per task. Several frames to a sample keep that from swamping them. */
const FEWEST_FRAMES = 4;
/** A GPU finishes a frame faster than the clock ticks, so a sample takes as many frames as fill this time. */
const SHORTEST_SAMPLE_MS = 20;
/** On llvmpipe two instances of one contender can differ by 15% for as long as they live, so all are made anew this often. */
const ROUNDS_PER_INSTANCE = 3;

async function sample(contender, frames) {
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) contender.draw();
  const submitted = performance.now();
  await contender.drain();
  return { frameMs: (performance.now() - start) / frames, cpuMs: (submitted - start) / frames };
}

async function warmedUp(name, contender) {
  for (let frame = 0; frame < WARM_UP_FRAMES; frame++) await sample(contender, 1);
  const frames = Math.min(
    100,
    Math.max(FEWEST_FRAMES, Math.ceil(SHORTEST_SAMPLE_MS / (await sample(contender, 1)).frameMs)),
  );
  return { name, contender, frames };
}

/** Median milliseconds per frame, in all and on the page's thread. Contenders take turns, so that drift hits them alike. */
export async function timeInterleaved(factories, setup, rounds, onRound) {
  const samples = Object.fromEntries(Object.keys(factories).map((name) => [name, []]));
  for (let round = 0; round < rounds;) {
    const entries = [];
    for (const [name, create] of Object.entries(factories)) entries.push(await warmedUp(name, await create(setup)));
    for (const end = Math.min(rounds, round + ROUNDS_PER_INSTANCE); round < end; round++) {
      onRound(round);
      for (const { name, contender, frames } of entries) samples[name].push(await sample(contender, frames));
      await new Promise((resolve) => setTimeout(resolve));
    }
    for (const { contender } of entries) contender.dispose();
  }
  const summary = (taken) => ({
    frameMs: median(taken.map((one) => one.frameMs)),
    cpuMs: median(taken.map((one) => one.cpuMs)),
  });
  return Object.fromEntries(Object.entries(samples).map(([name, taken]) => [name, summary(taken)]));
}
