const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const WARM_UP_FRAMES = 3;
/** The browser takes a WebGPU canvas's picture once per task. Several frames to a sample keep that from swamping them. */
const FEWEST_FRAMES = 4;
/** A GPU finishes a frame faster than the clock ticks, so a sample takes as many frames as fill this time. */
const SHORTEST_SAMPLE_MS = 20;

async function sample(contender, frames) {
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) contender.draw();
  const submitted = performance.now();
  await contender.drain();
  return { frameMs: (performance.now() - start) / frames, cpuMs: (submitted - start) / frames };
}

/** Median milliseconds per frame, in all and on the page's thread. Contenders take turns, so that drift hits them alike. */
export async function timeInterleaved(factories, setup, rounds, onRound) {
  const entries = [];
  for (const [name, create] of Object.entries(factories)) {
    const contender = await create(setup);
    for (let frame = 0; frame < WARM_UP_FRAMES; frame++) await sample(contender, 1);
    const frames = Math.min(100, Math.max(FEWEST_FRAMES, Math.ceil(SHORTEST_SAMPLE_MS / (await sample(contender, 1)).frameMs)));
    entries.push({ name, contender, frames, samples: [] });
  }
  for (let round = 0; round < rounds; round++) {
    onRound(round);
    for (const { contender, frames, samples } of entries) samples.push(await sample(contender, frames));
    await new Promise((resolve) => setTimeout(resolve));
  }
  for (const { contender } of entries) contender.dispose();
  const summary = (samples) => ({ frameMs: median(samples.map((one) => one.frameMs)), cpuMs: median(samples.map((one) => one.cpuMs)) });
  return Object.fromEntries(entries.map(({ name, samples }) => [name, summary(samples)]));
}
