import { drawFrame } from "../support/engines.js";
import { above, below, equal, near, ok, samePicture, throws } from "../support/expect.js";
import { GraphStage, withGraph } from "../support/graphStage.js";
import { readCanvas } from "../support/stage.js";
import { ACES, addGuiSquare, expectColor, scaled, SKY, toBytes, toneStage } from "../support/toneStage.js";

export const sharesEngine = true;
export const scripts = ["gui"];

const ORANGE = [1, 0.4, 0.1];
const STRENGTHS = [0.05, 0.5, 0.98, 1.02, 2.5, 8, 30];
const placeOf = (index) => [5 + 9 * index, 16];
const lightAt = (picture, ...place) => picture.at(...place).map((value) => value ** 2.2);

async function expectRollOff(lab, processing) {
  const stage = await toneStage(lab, processing);
  STRENGTHS.forEach((strength, index) => stage.quad(stage.pbr(scaled(ORANGE, strength)), ...placeOf(index), 6));
  addGuiSquare(stage, "white");
  const bloom = stage.bloom({ intensity: 0, samples: 4 });
  const plain = await stage.floats();
  bloom.headroom = 4;
  const picture = await stage.floats();
  const lights = STRENGTHS.map((_, index) => lightAt(picture, ...placeOf(index)));

  for (const index of [0, 1])
    expectColor(picture.at(...placeOf(index)), plain.at(...placeOf(index)), 0.004, "dim light");
  expectColor(picture.at(60, 60), SKY, 0.002, "the background");
  lights.slice(1).forEach(([red], index) => above(red, lights[index][0], "a brighter lamp"));
  below(lights[3][0] / lights[2][0], 1.05, "the step across white");
  above(lights[4][0], 1, "a lamp of 2.5");
  above(lights[6][0], 3.3, "the brightest lamp");
  below(lights[6][0], 4, "the brightest lamp");
  for (const [red, green] of lights.slice(3)) near(green / red, lights[2][1] / lights[2][0], 0.03, "the hue");

  bloom.intensity = 0.5;
  const glowing = await stage.floats();
  above(glowing.at(59, 20)[0], 1, "the halo on the background");
  expectColor(glowing.at(4, 60), [1, 1, 1], 0.001, "the GUI");
}

export default {
  "lamps and halos roll off towards the headroom without tone mapping": (lab) => expectRollOff(lab, {}),
  "lamps and halos roll off towards the headroom under ACES": (lab) => expectRollOff(lab, ACES),
  "lamps and halos roll off towards the headroom under the scene's vignette": (lab) =>
    expectRollOff(lab, { vignetteEnabled: true, vignetteWeight: 0.001 }),

  async "a float canvas gets the headroom, and any other warns once and keeps its picture"(lab) {
    const stage = await toneStage(lab);
    stage.quad(stage.pbr(8));
    const bloom = stage.bloom();
    const before = await stage.bytes();
    bloom.headroom = 4;
    samePicture(await stage.bytes(), before, 0, "an 8-bit canvas");
    const logs = lab.takeLogs();
    equal(logs.length, 1, "the number of warnings");
    ok(/headroom.*float canvas/.test(logs[0]), "a warning that names the cause");
    // Babylon 8 reads every canvas back as bytes.
    if (!lab.isWebGPU || BABYLON.Engine.Version.startsWith("8")) return;

    const options = { antialias: true, swapChainFormat: "rgba16float", canvasToneMapping: { mode: "extended" } };
    const hdr = await toneStage(lab, {}, options);
    hdr.quad(hdr.pbr(4));
    hdr.bloom({ intensity: 0, headroom: 4 });
    await hdr.settle();
    drawFrame(hdr.engine, hdr.scene);
    const [red] = await hdr.engine.readPixels(32, 32, 1, 1);
    near(red ** 2.2, 2.5, 0.01, "a light of 4, which takes half of the room above white");
  },

  async "a BloomGlowLayer after the pipeline keeps the headroom"(lab) {
    const stage = await toneStage(lab);
    stage.quad(stage.pbr([8, 4, 1]));
    await stage.floats();
    stage.bloom({ intensity: 0, headroom: 4 });
    const alone = await stage.floats();
    new BabylonBloom.BloomGlowLayer("glow", stage.scene).intensity = 1e-4;
    samePicture(await stage.floats(), alone, 0.005, "the picture with a faint glow");
  },

  async "a screenshot of a float canvas ends at white, and warns of nothing"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has a float canvas.");
    const stage = await toneStage(lab, {}, { swapChainFormat: "rgba16float" });
    stage.quad(stage.pbr([4, 0.5, 0]));
    stage.bloom({ intensity: 0, headroom: 4 });
    await stage.settle();
    stage.engine.runRenderLoop(() => {});
    const url = await BABYLON.Tools.CreateScreenshotUsingRenderTargetAsync(stage.engine, stage.camera, 64);
    stage.engine.stopRenderLoop();
    const shot = readCanvas(await createImageBitmap(await (await fetch(url)).blob()));
    expectColor(shot.at(32, 32), toBytes([1, 0.5, 0]), 1.5, "the lamp");
    equal(lab.takeLogs(), [], "the warnings");
  },

  ...withGraph({
    async "the task refuses headroom by name"(lab) {
      const graph = new GraphStage(await lab.stage());
      throws(() => graph.bloom({ headroom: 2 }), /PyramidBloomTask has no "headroom"/);
    },
  }),
};
