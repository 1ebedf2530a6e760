import { above, below, equal, near, ok, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { nightLights, spreadOf } from "../support/pictures.js";
import { pause } from "../support/stage.js";

export const sharesEngine = true;

async function withLight(lab, options, width = 128, height = 128) {
  const stage = await lab.stage(width, height);
  stage.quad(stage.raw(8), width / 2, height / 2, 2);
  return [stage, stage.linearBloom({ iterations: 2, debugView: "halo", ...options })];
}

/** A flat picture whose halo tells the adapted luminance: at threshold 0 it is the picture times the adapted intensity. */
async function adapting(lab) {
  const stage = await lab.stage(32, 32, {});
  const wall = stage.quad(stage.raw(0.1), 16, 16, 4000);
  // Or the first frames, which lack the wall, are what the bloom adapts to.
  await stage.settle();
  const bloom = stage.linearBloom({ adaptive: true, threshold: 0, intensity: 1, iterations: 1, debugView: "halo" });
  let light = 0.1;
  return {
    stage,
    bloom,
    setLight: (value) =>
      wall.material.setColor4("color", new BABYLON.Color4(value, value, value, 1)) && (light = value),
    async run(frames, frameMs) {
      stage.engine.getDeltaTime = () => frameMs;
      for (let frame = 0; frame < frames; frame++) stage.draws();
      stage.engine.getDeltaTime = () => 0;
      return (2 - (await stage.floats()).at(8, 8)[0] / light) / 1.5;
    },
  };
}

export default {
  async "conserving mode keeps the picture's total light"(lab) {
    const stage = await lab.stage(117, 75);
    const input = nightLights(117, 75);
    stage.show(input);
    const bloom = stage.defaultBloom(BabylonBloom.BloomPresets.filmic);
    for (const change of [
      {},
      { intensity: 5, referenceHeight: 75 },
      { threshold: 1.4, knee: 0.5, intensity: 0.6 },
      { filter: "gaussian", anamorphic: 0.5 },
    ]) {
      bloom.configure(change);
      const output = await stage.floats();
      near(output.sum(), input.sum(), 0.03, `the total light with ${JSON.stringify(change)}`);
      below(output.at(84, 45)[2], 0.95 * 30, "the light left in a source");
      above(Math.min(...output.data), -1e-6, "the darkest value");
    }
  },

  async "tint multiplies the halo"(lab) {
    const [stage, bloom] = await withLight(lab, {}, 64, 64);
    const white = await stage.floats();
    bloom.tint = new BABYLON.Color3(2, 0.5, 0);
    below((await stage.floats()).errorAgainst(white.map(([r, g]) => [2 * r, 0.5 * g, 0])), 0.001, "the error");
  },

  async "anamorphic stretches the halo to about 4:1 and keeps its energy"(lab) {
    const [stage, bloom] = await withLight(lab, { iterations: 2, threshold: 0 }, 256, 256);
    const energy = (await stage.floats()).sum();
    for (const [anamorphic, ratio, filter] of [
      [1, 4, "dual"],
      [-1, 1 / 4, "dual"],
      [0.5, 2, "kawase"],
      [1e-6, 1, "dual"],
      [-1, 1 / 4, "gaussian"],
    ]) {
      bloom.configure({ anamorphic, filter });
      const halo = await stage.floats();
      near(spreadOf(halo).across / spreadOf(halo).upright, ratio, 0.15, `the stretch at ${anamorphic} with ${filter}`);
      near(halo.sum(), energy, 0.02, "the energy");
    }
  },

  async "fringe moves the halo's red and blue apart"(lab) {
    const [stage] = await withLight(lab, { fringe: 0.02, iterations: 1 }, 200, 64);
    const halo = await stage.floats();
    const centres = [0, 1, 2].map((channel) => spreadOf(halo.map((color) => color[channel])).centreX);
    near(centres[1] - centres[0], 4, 0.02, "red's shift in pixels");
    near(centres[2] - centres[1], 4, 0.02, "blue's shift");
  },

  async "dirt adds halo × dirt × dirtIntensity, and covers the viewport unstretched"(lab) {
    const [stage, bloom] = await withLight(lab, { iterations: 4 }, 128, 64);
    const clean = await stage.floats();
    const pattern = Image.from(32, 32, (x, y) => [
      Math.round((255 * x) / 31) / 255,
      Math.round((255 * y) / 31) / 255,
      0,
    ]);
    const dirt = stage.texture(pattern);
    dirt.wrapU = dirt.wrapV = 0;
    bloom.configure({ dirtTexture: dirt, dirtIntensity: 3 });
    const expected = clean.map((color, x, y) =>
      pattern.sample((x + 0.5) / 128, 0.25 + (y + 0.5) / 128).map((value, channel) => color[channel] * (1 + 3 * value)),
    );
    below((await stage.floats()).errorAgainst(expected), 0.005, "the error");
    bloom.dispose();
    ok(dirt.isReady(), "the user's texture to outlive the pipeline");
  },

  async "dirt that is loading, broken or disposed leaves plain bloom"(lab) {
    const [stage, bloom] = await withLight(lab, { dirtIntensity: 5 }, 64, 64);
    const clean = await stage.floats();
    const loading = Object.assign(stage.texture(Image.from(1, 1, () => 1)), { isReady: () => false });
    const broken = new BABYLON.Texture("data:image/png;base64,AAAA", stage.scene);
    const disposed = stage.texture(Image.from(1, 1, () => 1));
    disposed.dispose();
    while (!broken.loadingError) await pause(5);
    await pause(50);
    for (const dirtTexture of [loading, broken, disposed]) {
      bloom.dirtTexture = dirtTexture;
      samePicture(await stage.floats(), clean, 0, "the picture");
    }
    lab.takeLogs();
  },

  async "adaptation scales intensity and threshold by the picture's luminance"(lab) {
    const { stage, bloom, run, setLight } = await adapting(lab);
    near(await run(1, 16), 0.1, 0.02, "the first frame's luminance");
    setLight(0.75);
    await run(3, 1e5);
    bloom.configure({ threshold: 0.6, knee: 0 });
    near((await stage.floats()).at(8, 8)[0], (0.75 - (0.6 * 1.25) ** 2.2) * (2 - 1.5 * 0.75), 0.01, "the halo");
  },

  async "adaptation keeps its pace at any frame rate, through a resize and a NaN pixel"(lab) {
    const { stage, run, setLight } = await adapting(lab);
    await run(1, 16);
    for (const framesPerSecond of [10, 240]) {
      setLight(0.1);
      await run(1, 1e5);
      setLight(0.9);
      near(
        await run(framesPerSecond / 2, 1000 / framesPerSecond),
        0.9 - 0.8 / Math.E,
        0.01,
        `the luminance after half a second at ${framesPerSecond} Hz`,
      );
    }
    stage.quad(stage.raw(NaN), 28.5, 28.5, 1, 1, -1);
    stage.camera.outputRenderTarget.resize({ width: 48, height: 40 });
    near(await run(1, 0), 0.9 - 0.8 / Math.E, 0.01, "the luminance after a resize");
    near(await run(2, 1e5), 0.9, 0.01, "the luminance with a NaN pixel");
  },

  async "each camera adapts on its own"(lab) {
    const stage = await lab.stage(64, 32);
    stage.quad(stage.raw(0.1), 16, 16, 32);
    stage.quad(stage.raw(0.8), 116, 16, 32);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("dark", [0, 0, 0.5, 1]),
      stage.addCamera("bright", [0.5, 0, 0.5, 1]),
    ]);
    cameras[1].position.x = 100;
    await stage.settle();
    stage.linearBloom({ adaptive: true, threshold: 0, intensity: 1, iterations: 1, debugView: "halo" }, cameras);
    const picture = await stage.bytes();
    near(picture.at(16, 16)[0], 255 * 0.1 * 1.85, 0.02, "the dark camera's halo");
    near(picture.at(48, 16)[0], 255 * 0.8 * 0.8, 0.02, "the bright camera's halo");
  },

  async "features that are off add no draw, target or shader code"(lab) {
    const [stage, bloom] = await withLight(lab, {}, 64, 64);
    const cost = async () => {
      await stage.bytes();
      return [
        stage.draws(),
        stage.targets.length,
        stage.camera._postProcesses.map((pass) => pass.getEffect().uniqueId),
      ];
    };
    const before = await cost();
    bloom.configure({
      adaptive: true,
      anamorphic: 1,
      fringe: 0.01,
      dirtTexture: stage.texture(Image.from(1, 1, () => 1)),
    });
    above((await cost())[0], before[0], "the draws with all on");
    bloom.configure({ adaptive: false, anamorphic: 0, fringe: 0, dirtTexture: null });
    equal(await cost(), before, "the cost with all off again");
  },
};
