// Fewer passes and fewer bytes must give the same picture.
import { measureSteadiness, subtractPatch } from "../bench/quality.js";
import { dualHalo } from "../reference/dual.js";
import { above, below, equal, near, ok, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { seededRandom } from "../support/pictures.js";

export const sharesEngine = true;

const PACKED = 13;
/** The smallest picture whose prefilter draws level 0, and whose halo is added in gamma values. */
const LARGE = 512;
const sceneTypeOf = (stage, camera = stage.camera) => camera._postProcesses[0].inputTexture.texture.type;

export default {
  async "a large picture's shortened pyramid agrees with the plain one on the CPU"(lab) {
    const stage = await lab.stage(LARGE);
    const light = { left: 251, bottom: 258, across: 3, upright: 6 };
    stage.show(
      Image.from(light.across, light.upright, () => 8),
      light.left,
      light.bottom,
    );
    const bloom = stage.linearBloom({ threshold: 0, intensity: 1, iterations: 5, debugView: "halo" });
    const expected = dualHalo(LARGE, LARGE, light, 5).map(([value]) => 8 * value);

    below((await stage.floats()).errorAgainst(expected), 0.02, "the error");
    const names = ["down 0", "down 1", "down 2", "down 3", "down 4", "down 5", "up 2", "up 1", "up 0", "composite"];
    equal(
      stage.passNames(),
      names.map((name) => `bloom ${name}`),
      "the passes",
    );
    if (!lab.isWebGPU) return;
    bloom.compute = true;
    below((await stage.floats()).errorAgainst(expected), 0.02, "the error with compute");
  },

  async "reading block means gives the light that reading pixels gives, on even, rough and bad pictures"(lab) {
    const stage = await lab.stage(LARGE);
    const random = seededRandom(5);
    const bands = [(x) => x / 256, () => 0.7 + 0.1 * random(), () => 2 * random(), () => (random() < 0.01 ? NaN : 1.5)];
    stage.show(Image.from(LARGE, LARGE, (x, y) => bands[y >> 7](x)));
    const film = stage.quad(stage.raw(0.001, { opacity: 0.5 }), LARGE / 2, LARGE / 2, LARGE);
    film.material.alphaMode = BABYLON.Constants.ALPHA_ADD;
    const bloom = stage.bloom({ intensity: 0.2, iterations: 2, debugView: "halo" });
    const fromMeans = await stage.floats();
    equal(stage.passNames()[0], "bloom down 0", "the first pass");

    // Wherever a selected mesh gives any light, every pixel is read.
    bloom.selection.add(film, { intensity: 0 });
    samePicture(fromMeans, await stage.floats(), 2 / 255, "the halo");
    equal(stage.passNames()[0], "bloom down 0", "the first pass with a selection");
  },

  async "an effect on display values, which may magnify errors, gets the halo added as light"(lab) {
    const stage = await lab.stage(LARGE);
    stage.scene.clearColor.set(0.4, 0.4, 0.4, 1);
    stage.quad(stage.pbr([8, 4, 2]), LARGE / 2, LARGE / 2, 24);
    stage.bloom({ intensity: 0.3 }).stack.add(new BabylonBloom.ColorAdjustEffect({ contrast: 1.5, saturation: 1.5 }));
    const bytes = await stage.bytes();
    const floats = await stage.floats();
    samePicture(
      bytes,
      floats.map((color) => color.map((value) => 255 * Math.min(Math.max(value, 0), 1))),
      2,
      "the picture",
    );
  },

  async "adding the halo in gamma values is within 3/255 of adding light, on every grey and at any size"(lab) {
    for (const size of [64, LARGE]) {
      const stage = await lab.stage(size);
      for (let step = 0; step < 16; step++)
        stage.quad(stage.standard(step / 15), size / 2, ((step + 0.5) * size) / 16, size, size / 16, 10);
      stage.quad(stage.pbr([30, 10, 3]), size / 2, size / 2, 4, size);
      const bloom = stage.bloom({ intensity: 0.1, threshold: 1.2, knee: 0 });
      const inGamma = await stage.bytes();

      bloom.colorMode = "hdr";
      samePicture(inGamma, await stage.bytes(), 3, `the picture at ${size} pixels, against "hdr",`);
      stage.scene.dispose();
    }
  },

  async "in gamma values, no halo leaves every grey as it is, and a dim halo shows no bands"(lab) {
    const stage = await lab.stage(LARGE);
    stage.scene.clearColor.set(0.2, 0.2, 0.2, 1);
    for (let step = 0; step < 32; step++) stage.quad(stage.standard((8 * step) / 255), 16 * step + 8, 8, 16);
    const plain = await stage.bytes();
    stage.bloom({ intensity: 0.15, threshold: 1.2, knee: 0, iterations: 6, referenceHeight: LARGE });
    samePicture(await stage.bytes(), plain, 0, "the picture without a lamp");

    stage.quad(stage.raw(3), 32, LARGE / 2, 16);
    const [bytes, floats] = [await stage.bytes(), await stage.floats()];
    const meanOf = (image, x) => image.crop(x, LARGE / 2 - 32, 2, 64).sum() / 128;
    const errorAt = (x) => meanOf(bytes, x) - 255 * meanOf(floats, x);
    above(255 * (meanOf(floats, 80) - meanOf(floats, 400)), 1, "the ramp, in 8-bit steps");
    // A band's edge would show as a jump in the error.
    for (let x = 80; x < 400; x += 2) below(Math.abs(errorAt(x + 2) - errorAt(x)), 0.15, `the jump after column ${x}`);
  },

  async "the default takes at most 12 draws from 540p to 2160p, and 21 MiB at 1080p"(lab) {
    const stage = await lab.stage(64, 64, {});
    stage.defaultBloom({ colorMode: "auto" });
    await stage.bytes();
    let draws = 0;
    // Counted, not run: a software rasterizer would take seconds.
    Object.assign(stage.engine, { drawElementsType: () => draws++, clear() {} });
    for (const height of [540, 720, 1440, 2160, 1080]) {
      draws = 0;
      stage.engine.setSize((16 * height) / 9, height);
      stage.draws();
      ok(draws > 8 && draws <= 12, `9 to 12 draws at ${height}p, but there are ${draws}`);
    }
    below(
      stage.targets.reduce((bytes, { width, height }) => bytes + 8 * width * height, 0) / 2 ** 20,
      21,
      "the MiB held",
    );
  },

  async "mobile wobbles by at most 4%"(lab) {
    // Half the reference height, as 540p is.
    const stage = await lab.stage(320, 288);
    stage.defaultBloom({ ...BabylonBloom.BloomPresets.mobile, referenceHeight: 576 });
    const haloOf = async (patch, left, bottom) => {
      stage.show(patch, left, bottom);
      return subtractPatch(await stage.floats(), patch, left, bottom);
    };
    below((await measureSteadiness(haloOf, 320, 288)).wobble, 0.04, "the wobble");
  },

  async "packedScene keeps the picture and the halo, with MSAA and a selection too"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    stage.quad(stage.pbr([8, 4, 2]));
    const bloom = stage.bloom({ intensity: 0.1, samples: 4 });
    bloom.selection.add(stage.quad(stage.standard([0.9, 0.6, 0.8]), 12, 12));
    for (const colorMode of ["auto", "hdr"]) {
      bloom.configure({ colorMode, packedScene: false });
      const wide = await stage.bytes();
      bloom.packedScene = true;
      samePicture(await stage.bytes(), wide, 5, `the picture in ${colorMode}`);
      equal(sceneTypeOf(stage), PACKED, "the scene target's type");
    }
  },

  async "packedScene steps back wherever alpha is needed"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard(1), 44, 44).layerMask = 2;
    const bloom = stage.bloom({ packedScene: true, iterations: 1 });
    stage.scene.clearColor.set(0, 0, 0, 0);
    equal((await stage.bytes()).alphaAt(2, 2), 0, "a transparent canvas's corner");

    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    const hud = Object.assign(stage.addCamera("hud"), { layerMask: 2 });
    stage.scene.activeCameras = [Object.assign(stage.camera, { layerMask: 1 }), hud];
    bloom.addCamera(hud);
    const picture = await stage.bytes();
    near(picture.at(2, 2)[2], 102, 0.03, "the picture beneath an overlay");
    above(picture.at(44, 50)[0], 60, "the overlay's halo");
    equal([sceneTypeOf(stage), sceneTypeOf(stage, hud) === PACKED], [PACKED, false], "which targets are packed");
  },
};
