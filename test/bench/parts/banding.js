import { Image } from "../../support/image.js";
import { readCanvas } from "../../support/stage.js";
import { using } from "../contenders/contender.js";
import { throughMaterials } from "../contenders/throughMaterials.js";
import { measureEach, tableOf } from "../tables.js";

const [WIDTH, HEIGHT] = [2048, 16];

/** The canvas, in 0 to 255, for a grey ramp that rises evenly on the screen from black to white. Nothing glows. */
function drawRamp(backend, settings) {
  const create = throughMaterials({ threshold: 100, knee: 0, ...settings });
  return using(create, { backend, width: WIDTH, height: HEIGHT }, async ({ show, canvas }) => {
    const ramp = Image.from(WIDTH, HEIGHT, (x) => (x / (WIDTH - 1)) ** 2.2);
    await show(ramp, 0, 0);
    return readCanvas(canvas);
  });
}

/** How many values red, green and blue each take. */
function distinctSteps(image) {
  const stepsIn = (channel) => new Set(image.data.filter((_, index) => index % 4 === channel)).size;
  return [0, 1, 2].map(stepsIn).join(" / ");
}

export async function* banding(run) {
  const modes = Object.fromEntries(["auto", "hdr", "ldr", "linear"].map((colorMode) => [colorMode, { colorMode }]));
  const ramps = await measureEach(run, modes, async (settings) => ({
    unpacked: await drawRamp(run.backend, settings),
    packed: await drawRamp(run.backend, { ...settings, packedScene: true }),
  }));

  yield tableOf("Banding of packedScene on a grey ramp", Object.keys(ramps), {
    "Largest error, of 255": (mode) => String(ramps[mode].packed.largestDifference(ramps[mode].unpacked)),
    "Steps in red / green / blue": (mode) => distinctSteps(ramps[mode].packed),
    "Steps without it": (mode) => distinctSteps(ramps[mode].unpacked),
  });
}
