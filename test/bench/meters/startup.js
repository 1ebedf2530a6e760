// What attaching a bloom costs an app whose render loop is already running.
import { lampSize } from "../contenders/contender.js";
import { nextTask } from "../timing.js";
import { withPatches } from "./patches.js";

const PATIENCE_MS = 30000;
/** A shorter gap between two messages is the message loop's own. */
const SHORTEST_BLOCK_MS = 1;

/** { programs, blockedMs, longestMs, haloMs }, from attaching to the first frame that shows a halo. */
export function measureStartup(create, setup) {
  return withPatches(async (patches) => {
    const compiled = watchCompiling(patches, setup.backend);
    const contender = await create(setup);
    const watchdog = new Watchdog();
    try {
      const [lampWidth] = lampSize(setup);
      const showsLightAt = (x) => () => isLit(contender.canvas, setup.width / 2 + x, setup.height / 2);
      const showsHalo = showsLightAt(lampWidth / 2 + 2);
      await drawUntil(contender, showsLightAt(0), "lamp");

      compiled.programs = 0;
      const begun = performance.now();
      watchdog.start();
      contender.attach();
      await drawUntil(contender, () => watchdog.excuse(showsHalo), "halo");
      return { programs: compiled.programs, ...watchdog.times, haloMs: performance.now() - begun };
    } finally {
      watchdog.stop();
      contender.dispose();
    }
  });
}

/** Counts programs and pipelines. A comment makes each source new to the browser's shader cache. */
function watchCompiling({ replace, watch }, backend) {
  const compiled = { programs: 0 };
  const count = () => compiled.programs++;
  const comment = `\n// ${Math.random()}\n`;

  if (backend === "webgpu") {
    const { prototype } = GPUDevice;
    replace(prototype, "createShaderModule", (_, [shader], original) =>
      original([{ ...shader, code: shader.code + comment }]),
    );
    for (const method of ["createRenderPipeline", "createComputePipeline"]) {
      watch(prototype, method, count);
      watch(prototype, `${method}Async`, count);
    }
  } else {
    const { prototype } = WebGL2RenderingContext;
    replace(prototype, "shaderSource", (_, [shader, source], original) => original([shader, source + comment]));
    watch(prototype, "linkProgram", count);
  }
  return compiled;
}

async function drawUntil(contender, isShown, what) {
  const deadline = performance.now() + PATIENCE_MS;
  for (contender.draw(); !isShown(); contender.draw()) {
    if (performance.now() > deadline) throw new Error(`It never showed a ${what}.`);
    await nextTask();
  }
}

function isLit(canvas, x, y) {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  context.drawImage(canvas, -Math.ceil(x), -Math.floor(y));
  return context.getImageData(0, 0, 1, 1).data[0] > 0;
}

/** Sends itself messages, and sums the gaps between them. That catches work in timers and promises too. */
class Watchdog {
  times = { blockedMs: 0, longestMs: 0 };
  #channel = new MessageChannel();
  #since;

  start() {
    const { port1, port2 } = this.#channel;
    port1.onmessage = () => {
      this.#note();
      port2.postMessage(0);
    };
    this.#since = performance.now();
    port2.postMessage(0);
  }

  /** Runs the benchmark's own work off the clock. */
  excuse(work) {
    this.#note();
    const result = work();
    this.#since = performance.now();
    return result;
  }

  stop() {
    this.#channel.port1.close();
  }

  #note() {
    const gap = performance.now() - this.#since;
    this.#since += gap;
    if (gap < SHORTEST_BLOCK_MS) return;
    this.times.blockedMs += gap;
    this.times.longestMs = Math.max(this.times.longestMs, gap);
  }
}
