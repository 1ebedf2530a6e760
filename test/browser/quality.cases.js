import { measureBadPixel, measureDisc, measureSteadiness, spreadOfLooks, subtractPatch } from "../bench/quality.js";
import { above, below, equal, near, ok, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { nightLights, seededRandom } from "../support/pictures.js";

export const sharesEngine = true;

/** A stage whose `haloOf` suits the benchmark's measures, at any size. */
async function measurable(lab, width, height, options, caps = undefined) {
  const stage = await lab.stage(width, height, caps && {});
  Object.assign(stage.engine.getCaps(), caps);
  const bloom = stage.defaultBloom(options);
  const haloOf = async (patch, left, bottom) => {
    stage.show(patch, left, bottom);
    return subtractPatch(await stage.nextFloats(), patch, left, bottom);
  };
  await haloOf(new Image(1, 1), 0, 0);
  const resize = (newWidth, newHeight) =>
    stage.camera.outputRenderTarget.resize({ width: newWidth, height: newHeight });
  return { stage, bloom, haloOf, resize };
}

async function haloBesidePixel(haloOf, value) {
  return (
    await haloOf(
      Image.from(3, 3, (x, y) => (x === 1 && y === 1 ? value : 2)),
      30,
      30,
    )
  ).crop(36, 0, 28, 64);
}

export default {
  async "every filter keeps a flat picture's energy, and a white light white"(lab) {
    const { bloom, haloOf } = await measurable(lab, 75, 53, {
      threshold: 0,
      intensity: 1,
      iterations: 3,
      scatter: 0.5,
    });
    for (const filter of ["dual", "kawase", "gaussian"]) {
      for (const change of [
        { resolution: "half", packedTargets: false },
        { resolution: "quarter" },
        { packedTargets: true, resolution: "half" },
      ]) {
        bloom.configure({ filter, ...change });
        const flat = await haloOf(
          Image.from(75, 53, () => 2),
          0,
          0,
        );
        samePicture(
          flat,
          flat.map(() => 2 * 1.75),
          0.01 * 3.5,
          `a flat halo with ${filter}, ${JSON.stringify(change)}`,
        );
        const spot = await haloOf(
          Image.from(5, 5, () => 9),
          30,
          20,
        );
        near(spot.sum(2), spot.sum(0), 0.01, `blue against red with ${filter}, ${JSON.stringify(change)}`);
      }
    }
  },

  async "the halo is wide, centred, round and alike at every size"(lab) {
    // The defaults at half scale: 270 to 540 pixels here stand for 540p to 1080p.
    const { haloOf, resize } = await measurable(lab, 64, 64, { referenceHeight: 540, iterations: 5 });
    const discs = [];
    for (const [width, height] of [
      [480, 270],
      [601, 339],
      [683, 385],
      [720, 540],
      [405, 540],
    ]) {
      resize(width, height);
      const disc = await measureDisc(haloOf, width, height);
      above(disc.radius90, 0.25, `the reach at ${width}×${height}`);
      below(disc.offset, 0.5, `the offset at ${width}×${height}`);
      below(disc.unroundness, 0.05, `the unroundness at ${width}×${height}`);
      // So small a disc covers a pixel more or less from size to size.
      discs.push({ ...disc, energy: disc.energy / disc.inputEnergy });
    }
    below(spreadOfLooks(discs), 1.1, "the largest over the smallest");
  },

  async "hardware scaling and the quarter prefilter keep the halo's size and strength"(lab) {
    const stage = await lab.stage(256, 192, {});
    stage.quad(stage.raw(4), 128, 96, 16);
    const bloom = stage.bloom({ referenceHeight: 96, intensity: 0.3 });
    const profile = async (scale) => {
      const picture = await stage.bytes();
      return [16, 28, 48].map(
        (distance) => picture.sample((128 + distance) / 256, 0.5)[0] * (picture.width === 256 / scale),
      );
    };
    const full = await profile(1);
    bloom.resolution = "quarter";
    (await profile(1)).forEach((value, index) => near(value, full[index], 0.1, "the halo with a quarter prefilter"));
    bloom.resolution = "half";
    const canvas = document.body.appendChild(stage.engine.getRenderingCanvas());
    canvas.style.cssText = "width: 256px; height: 192px";
    stage.engine.setHardwareScalingLevel(2);
    (await profile(2)).forEach((value, index) => near(value, full[index], 0.1, "the halo at half the pixels"));
    canvas.remove();
  },

  async "nothing pops while the size crosses a level boundary"(lab) {
    const { haloOf, resize } = await measurable(lab, 64, 64, { referenceHeight: 128, iterations: 3 });
    let previous;
    for (let height = 122; height <= 134; height += 2) {
      resize(height + 128, height);
      const halo = await haloOf(
        Image.from(7, 7, () => 8),
        height / 2 + 61,
        height / 2 - 3,
      );
      const middle = halo.crop(height / 2 + 4, height / 2 - 60, 120, 120);
      if (previous) below(middle.errorAgainst(previous), 0.04, `the change at height ${height}`);
      previous = middle;
    }
  },

  async "a moving light neither wobbles nor pulses"(lab) {
    // Half the reference height, as 540p is.
    const { haloOf } = await measurable(lab, 640, 480, { referenceHeight: 960 });
    const { wobble, pulse } = await measureSteadiness(haloOf, 640, 480);
    below(wobble, 0.015, "the wobble");
    below(pulse, 0.003, "the pulse");
  },

  async "thin lines glow alike across and upright as they slide"(lab) {
    const { haloOf } = await measurable(lab, 96, 96, { referenceHeight: 192, iterations: 2 });
    const energies = [];
    for (let at = 44; at < 49; at++) {
      energies.push(
        (
          await haloOf(
            Image.from(32, 1, () => 6),
            32,
            at,
          )
        ).sum(),
        (
          await haloOf(
            Image.from(1, 32, () => 6),
            at,
            32,
          )
        ).sum(),
      );
    }
    below(Math.max(...energies) / Math.min(...energies), 1.01, "the brightest over the dimmest");
  },

  async "antiFlicker at least halves the swing of sparkling highlights"(lab) {
    const { bloom, haloOf } = await measurable(lab, 96, 96, { referenceHeight: 96, iterations: 3 });
    const swing = async () => {
      const random = seededRandom(7);
      const energies = [];
      for (let frame = 0; frame < 8; frame++) {
        // A steady lamp, among glints that come and go.
        const picture = Image.from(96, 96, (x, y) =>
          Math.hypot(x - 30, y - 30) < 12 ? 4 : random() < 0.002 ? 400 * random() : 0,
        );
        energies.push((await haloOf(picture, 0, 0)).sum());
      }
      return (
        energies.slice(1).reduce((sum, energy, index) => sum + Math.abs(energy - energies[index]), 0) /
        energies.reduce((a, b) => a + b)
      );
    };
    const plain = await swing();
    bloom.antiFlicker = true;
    below(await swing(), plain / 2, "the relative swing");
  },

  async "a dim wide halo shows no bands on an 8-bit canvas"(lab) {
    const stage = await lab.stage(256, 64);
    stage.scene.clearColor.set(0.2, 0.2, 0.2, 1);
    stage.quad(stage.raw(3), 16, 32);
    stage.bloom({ intensity: 0.15, iterations: 6, downscaleLimit: 1, referenceHeight: 16 });
    const [bytes, floats] = [await stage.bytes(), await stage.floats()];
    const meanOf = (image, x) => image.crop(x, 0, 2, 64).sum() / 128;
    above(255 * (meanOf(floats, 40) - meanOf(floats, 200)), 1, "the ramp, in 8-bit steps");
    // Plain rounding would be off by up to half a step, in stripes.
    for (let x = 40; x < 200; x += 2)
      below(Math.abs(meanOf(bytes, x) - 255 * meanOf(floats, x)), 0.15, `the mean error of column ${x}`);
  },

  async "NaN and negative pixels give no light, and spoil nothing around them"(lab) {
    const { bloom, haloOf } = await measurable(lab, 64, 64, { referenceHeight: 0, iterations: 3, intensity: 1 });
    const away = (value) => haloBesidePixel(haloOf, value);
    const variants = [
      {},
      { filter: "gaussian" },
      { filter: "dual", referenceHeight: 128 },
      { resolution: "quarter" },
      { mode: "conserving" },
    ];
    for (const change of variants) {
      bloom.configure(change);
      const dark = await away(0);
      for (const value of [NaN, -Infinity, -500])
        below((await away(value)).errorAgainst(dark), 0.01, `the effect of ${value} with ${JSON.stringify(change)}`);
    }
    equal(await measureBadPixel(haloOf, 64, 64), 0, "the spoiled share of the frame");
  },

  async "infinity counts as maxBrightness"(lab) {
    // SwiftShader writes infinity to a half-float target as NaN, so this takes the 32-bit targets of a device without halves.
    const { bloom, haloOf } = await measurable(
      lab,
      64,
      64,
      { referenceHeight: 0, iterations: 2 },
      { textureHalfFloatRender: false },
    );
    for (const change of [{}, { maxBrightness: 50 }, { resolution: "quarter" }, { mode: "conserving" }]) {
      const { maxBrightness } = bloom.configure(change);
      below(
        (await haloBesidePixel(haloOf, Infinity)).errorAgainst(await haloBesidePixel(haloOf, maxBrightness)),
        0.01,
        `the error with ${JSON.stringify(change)}`,
      );
    }
  },

  async "maxBrightness keeps the hue, and the brightest half floats overflow nowhere"(lab) {
    const { bloom, haloOf } = await measurable(lab, 64, 64, {
      threshold: 0,
      maxBrightness: 10,
      referenceHeight: 0,
      iterations: 16,
    });
    const halo = await haloOf(
      Image.from(4, 4, () => [1000, 500, 100]),
      30,
      30,
    );
    near(halo.sum(1) / halo.sum(0), 0.5, 0.02, "green over red");
    near(halo.sum(0), 16 * 10 * 4 * bloom.intensity, 0.03, "the capped light of four levels");
    bloom.maxBrightness = 1e9;
    ok(
      (
        await haloOf(
          Image.from(60, 64, () => 65504),
          0,
          0,
        )
      ).data.every(Number.isFinite),
      "finite light",
    );
  },

  async "changing a number compiles no shader and allocates no target"(lab) {
    const stage = await lab.stage(96, 64, {});
    stage.show(nightLights(96, 64));
    const bloom = stage.bloom();
    await stage.bytes();
    const created = stage.watchCreations();
    for (const [name, values] of Object.entries({
      intensity: [0, 2],
      threshold: [0, 3, 1],
      knee: [0, 1],
      iterations: [0, 1, 16],
      downscaleLimit: [200, 1],
      scatter: [0, 0.5],
      referenceHeight: [1080, 20, 0],
      maxBrightness: [1, 100],
      anamorphic: [-1, 0.3, 0],
      fringe: [0.02, 0],
    })) {
      for (const value of values) {
        bloom[name] = value;
        stage.frame();
        equal(created, { shaders: 0, targets: 0 }, `what ${name} = ${value} created`);
      }
    }
  },
};
