import { agx } from "../reference/tone.js";
import { equal, ok, samePicture } from "../support/expect.js";
import { GraphStage, withGraph } from "../support/graphStage.js";
import { ACES, addGuiSquare, expectColor, scaled, SKY, toBytes, toneStage } from "../support/toneStage.js";

export const sharesEngine = true;
export const scripts = ["gui"];

const LIGHTS = [
  [0.18, 0.18, 0.18],
  [0.01, 0.02, 0.005],
  [0.9, 0.3, 0.1],
  [0, 0, 6],
  [25, 2, 0.5],
  [16.29, 16.29, 16.29],
];
const placeOf = (index) => [6 + 10 * index, 32];

function addSwatches(stage) {
  LIGHTS.forEach((light, index) => stage.quad(stage.pbr(light), ...placeOf(index)));
}

function expectSwatches(picture, shown, tolerance, what) {
  LIGHTS.forEach((light, index) =>
    expectColor(picture.at(...placeOf(index)), shown(light), tolerance, `${light} ${what}`),
  );
}

export default {
  async "AgX takes the place of the scene's curve, and leaves finished colours alone"(lab) {
    const stage = await toneStage(lab, { ...ACES, exposure: 1.5 });
    addSwatches(stage);
    addGuiSquare(stage, "#ff8040");
    stage.quad(stage.raw(0.8, { opacity: 0.5 }), 32, 8);
    stage.quad(Object.assign(stage.pbr([0, 0, 3]), { alpha: 0.999 }), 48, 8);
    const bloom = stage.bloom({ intensity: 0, samples: 4 });
    const before = await stage.bytes();

    const effect = bloom.stack.add(new BabylonBloom.AgXEffect());
    const picture = await stage.bytes();
    expectSwatches(picture, (light) => toBytes(agx(scaled(light, 1.5))), 1.5, "under AgX");
    expectColor(picture.at(48, 8), toBytes(agx([0, 0, 4.5])), 2, "a lit surface that blends");
    expectColor(picture.at(60, 60), scaled(SKY, 255), 0.6, "the background");
    expectColor(picture.at(4, 60), [255, 128, 64], 0.6, "the GUI");
    expectColor(picture.at(32, 8), before.at(32, 8), 1, "a see-through shader material");

    const creations = stage.watchCreations();
    const settings = { contrast: 1.6, white: 4 };
    effect.configure(settings);
    expectSwatches(stage.frame(), (light) => toBytes(agx(scaled(light, 1.5), settings)), 1.5, "in the next frame");
    equal(creations.shaders, 0, "the shaders that numbers compile");
    effect.enabled = false;
    samePicture(await stage.bytes(), before, 0, "the picture once AgX is off");
  },

  async 'AgX works without bloom under neutral processing, with packedScene, on a transparent canvas and in "hdr"'(
    lab,
  ) {
    const stage = await toneStage(lab);
    addSwatches(stage);
    const bloom = stage.bloom({ enabled: false, packedScene: true });
    bloom.stack.add(new BabylonBloom.AgXEffect());
    const shown = (light) => toBytes(agx(light));
    const opaque = await stage.bytes();
    expectSwatches(opaque, shown, 1.5, "with packedScene");
    expectColor(opaque.at(60, 60), scaled(SKY, 255), 0.6, "the background");

    stage.scene.clearColor.set(0, 0, 0, 0);
    const overPage = await stage.bytes("#00ff00");
    expectSwatches(overPage, shown, 1.5, "over the page");
    expectColor(overPage.at(60, 60), [0, 255, 0], 0, "the page");
    bloom.colorMode = "hdr";
    expectSwatches(await stage.bytes(), shown, 1.5, 'in "hdr"');
  },

  async "AgX keeps black at its lowest contrast"(lab) {
    const stage = await toneStage(lab);
    stage.quad(stage.pbr(0));
    stage.bloom({ enabled: false }).stack.add(new BabylonBloom.AgXEffect({ contrast: 0.5 }));
    const picture = await stage.bytes();
    expectColor(picture.at(32, 32), [0, 0, 0], 0, "a black surface");
    expectColor(picture.at(60, 60), scaled(SKY, 255), 0.6, "the background");
  },

  async "AgX follows the headroom"(lab) {
    const stage = await toneStage(lab, ACES);
    addSwatches(stage);
    await stage.floats();
    stage.bloom({ enabled: false, headroom: 4 }).stack.add(new BabylonBloom.AgXEffect());
    const shown = (light) => agx(light, { headroom: 4 }).map((value) => value ** (1 / 2.2));
    expectSwatches(await stage.floats(), shown, 0.01, "with headroom");
  },

  async "AgX warns where a later pipeline tone-maps again"(lab) {
    const stage = await toneStage(lab);
    addSwatches(stage);
    stage.bloom({ enabled: false }).stack.add(new BabylonBloom.AgXEffect());
    const later = new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]);
    expectSwatches(await stage.bytes(), (light) => toBytes(agx(light)), 1.5, "before Babylon's pipeline");
    equal(lab.takeLogs(), [], "the warnings without a second curve");
    later.imageProcessing.toneMappingEnabled = true;
    await stage.bytes();
    ok(/AgX.*toneMappingEnabled/.test(lab.takeLogs().join()), "a warning that names the cause");
  },

  ...withGraph({
    async "the task applies AgX and puts out linear light"(lab) {
      const stage = await toneStage(lab);
      addSwatches(stage);
      const graph = new GraphStage(stage);
      graph.bloom({ enabled: false }).stack.add(new BabylonBloom.AgXEffect());
      await graph.build();
      expectSwatches(await graph.floats(), agx, 0.004, "in the task");
    },
  }),
};
