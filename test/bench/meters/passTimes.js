// Times each pass of a frame on the device, by watching the graphics API.
import { using } from "../contenders/contender.js";
import { median } from "../timing.js";
import { GL_DRAWS, readDrawnRed, withPatches } from "./patches.js";
import { watchDraws, watchViews } from "./webgpuWork.js";

const WARM_UP_FRAMES = 3;
const MOST_PASSES = 128;

/** Each pass's { shader, size, ms }, with the median time over `rounds` frames. */
export function timePasses(create, setup, rounds) {
  return withPatches((patches) => {
    const timeFrame = (setup.backend === "webgpu" ? timeOnWebGPU : timeOnWebGL)(patches);

    return using(create, setup, async (contender) => {
      const frames = [];
      for (let frame = 0; frame < WARM_UP_FRAMES + rounds; frame++) frames.push(await timeFrame(contender));
      const warm = frames.slice(WARM_UP_FRAMES);
      return warm[0].map((pass, index) => ({ ...pass, ms: median(warm.map((passes) => passes[index].ms)) }));
    });
  });
}

/** Waits for the device after every draw. A pass's time includes its clear and that wait. */
function timeOnWebGL({ watch }) {
  let afterDraw;
  for (const method of GL_DRAWS) watch(WebGL2RenderingContext.prototype, method, (gl) => afterDraw?.(gl));

  return async (contender) => {
    const passes = [];
    let since = performance.now();
    afterDraw = (gl) => {
      readDrawnRed(gl);
      const ms = performance.now() - since;
      const [, , width, height] = gl.getParameter(gl.VIEWPORT);
      passes.push({ shader: contender.shaderName?.(), size: `${width}×${height}`, ms });
      since = performance.now();
    };
    contender.draw();
    await contender.drain();
    return passes;
  };
}

/** Has the device stamp the time at both ends of every pass. */
function timeOnWebGPU({ replace, watch }) {
  let device, frame;
  replace(GPUAdapter.prototype, "requestDevice", async (_, [descriptor], original) => {
    const requiredFeatures = [...(descriptor?.requiredFeatures ?? []), "timestamp-query"];
    return (device = await original([{ ...descriptor, requiredFeatures }]));
  });

  const textureOfView = watchViews(watch);
  for (const method of ["beginRenderPass", "beginComputePass"]) {
    replace(GPUCommandEncoder.prototype, method, (_, [descriptor], original) => {
      if (!frame) return original();
      const { querySet, passes } = frame;
      const first = 2 * passes.length;
      const target = textureOfView.get(descriptor?.colorAttachments?.[0]?.view);
      passes.push({ size: target ? `${target.width}×${target.height}` : "compute" });
      const timestampWrites = { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
      return original([{ ...descriptor, timestampWrites }]);
    });
  }
  watchDraws(watch, (pass) => {
    if (frame && pass instanceof GPURenderPassEncoder) frame.passes.at(-1).shader = frame.contender.shaderName?.();
  });

  return async (contender) => {
    const querySet = device.createQuerySet({ type: "timestamp", count: 2 * MOST_PASSES });
    const passes = [];
    frame = { contender, querySet, passes };
    contender.draw();
    frame = undefined;
    await contender.drain();

    const stamps = await readStamps(device, querySet);
    return passes.map((pass, index) => ({ ...pass, ms: Number(stamps[2 * index + 1] - stamps[2 * index]) / 1e6 }));
  };
}

async function readStamps(device, querySet) {
  const size = 8 * querySet.count;
  const resolved = device.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
  const readable = device.createBuffer({ size, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });

  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, querySet.count, resolved, 0);
  encoder.copyBufferToBuffer(resolved, 0, readable, 0, size);
  device.queue.submit([encoder.finish()]);

  await readable.mapAsync(GPUMapMode.READ);
  return new BigInt64Array(readable.getMappedRange());
}
