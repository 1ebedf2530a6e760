// The strength, size and steadiness of BloomGlowLayer's halo, mostly against Babylon's GlowLayer.
import { above, below, equal, near } from "../support/expect.js";
import { addLayer, CELL, compare, halos, lampIn, rowStage } from "../support/glowStage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const { Color4 } = globalThis.BABYLON ?? {};

/** The mean distance of a halo's light from the centre, in picture heights. */
function reachOf(picture) {
  let weighted = 0;
  picture.forEach((value, x, y) => (weighted += value * Math.hypot(x - picture.width / 2, y - picture.height / 2)));
  return weighted / picture.sum() / picture.height;
}

export default {
  async "the halo is as strong as the layer's on any background, with and without tone mapping"(lab) {
    const stage = await rowStage(lab, 2, { antialias: true });
    const { scene } = stage;
    lampIn(stage, 0, stage.standard([1, 0.5, 0.2]));
    lampIn(stage, 1, stage.pbr([4, 0.4, 0]));
    for (const toneMappingEnabled of [false, true]) {
      Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled, toneMappingType: 1 });
      for (const clear of [new Color4(0, 0, 0, 1), new Color4(0.6, 0.6, 0.6, 1), new Color4(0, 0, 0, 0)]) {
        scene.clearColor = clear;
        await compare(stage, {}, () => [0, 1]);
      }
    }
    scene.clearColor.set(0.2, 0.2, 0.2, 1);
    await compare(stage, {}, ...[0.25, 2].map((intensity) => (layer) => ((layer.intensity = intensity), [0, 1])));
  },

  async "it is as strong under Babylon's HDR pipeline"(lab) {
    const stage = await rowStage(lab, 1);
    stage.scene.imageProcessingConfiguration.toneMappingEnabled = true;
    lampIn(stage, 0, stage.pbr([0.4, 0.2, 0.1]));
    stage.quad(stage.pbr(0), 48, 48, 96, 96, 10);
    new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]);
    await compare(stage, {}, () => [0]);
  },

  async "its size follows the layer's options, and stays the same from 540p to 1080p"(lab) {
    const sizes = {};
    for (const height of [540, 1080]) {
      // A narrow picture keeps this quick.
      const stage = await lab.stage(height / 3, height);
      stage.quad(stage.standard(1), height / 6, height / 2, height / 45);
      const plain = await stage.bytes();
      for (const blurKernelSize of [32, 64]) {
        const measure = async (layer) => {
          const halo = (await stage.bytes()).minus(plain);
          layer.dispose();
          return { sum: halo.sum(), reach: reachOf(halo) };
        };
        const theirs = await measure(new BABYLON.GlowLayer("glow", stage.scene, { blurKernelSize }));
        const ours = await measure(addLayer(stage, { blurKernelSize }));
        for (const key in ours)
          below(Math.abs(Math.log(ours[key] / theirs[key])), Math.log(1.5), `the log ratio of ${key} at ${height}p`);
        near(ours.reach, (sizes[blurKernelSize] ??= ours.reach), 0.1, "the reach");
      }
    }
  },

  async "a thin moving line glows steadily"(lab) {
    const stage = await rowStage(lab, 1);
    const line = stage.quad(stage.standard(1), 48, 48, 1, CELL);
    const plainSum = (await stage.bytes()).sum();
    addLayer(stage);
    const sums = [];
    for (const x of [46.3, 46.8, 47.3, 47.8, 48.3]) {
      line.position.x = x;
      sums.push((await stage.bytes()).sum() - plainSum);
    }
    above(sums[0], 10000, "the halo");
    for (const sum of sums) near(sum, sums[0], 0.03, "the halo of the moved line");
  },

  async "walls hide the light and glass dims it, excluded or not"(lab) {
    const stage = await rowStage(lab, 3);
    for (const cell of [0, 1, 2]) lampIn(stage, cell, stage.standard(0.25));
    const covers = [stage.raw(0), stage.raw(0, { opacity: 0.5 })].map((cover, cell) => lampIn(stage, cell, cover, -5));
    const plain = await stage.bytes();
    const layer = addLayer(stage);
    for (const cover of covers) layer.addExcludedMesh(cover);
    const [hidden, dimmed, open] = halos(await stage.bytes(), plain).map(([red]) => red);
    equal(hidden, 0, "the halo behind a wall");
    near(dimmed / open, 0.5, 0.1, "the share behind glass");
  },
};
