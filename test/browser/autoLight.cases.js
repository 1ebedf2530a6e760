// In "auto", light above white counts in full, and the halo is as steady as in the other modes.
import { measureBadPixel, measureDisc, measureSteadiness, spreadOfLooks } from "../bench/quality.js";
import { above, below, equal, near, ok } from "../support/expect.js";
import { Image } from "../support/image.js";

export const sharesEngine = true;

const decoded = (picture) => picture.map((color) => color.map((value) => value ** 2.2));

/** The light that the halo adds right of a lamp in the middle, in the picture as it is shown. */
async function addedLight(stage, bloom) {
  const besideLamp = async () => decoded((await stage.floats()).crop(42, 0, 22, 64));
  const { intensity } = bloom;
  const lit = await besideLamp();
  bloom.intensity = 0;
  const unlit = await besideLamp();
  bloom.intensity = intensity;
  return lit.minus(unlit);
}

const situations = {
  "on black": () => {},
  "on grey": ({ scene }) => scene.clearColor.set(0.5, 0.5, 0.5, 1),
  "on a transparent canvas": ({ scene }) => scene.clearColor.set(0, 0, 0, 0),
  "with a selection": (stage, bloom, lamp) => bloom.selection.add(lamp, { intensity: 1.5 }),
  "in conserving mode": (stage, bloom) => bloom.configure({ mode: "conserving", intensity: 0.2 }),
  "with compute shaders, where there are any": (stage, bloom) => (bloom.compute = stage.engine.isWebGPU),
  "with a quarter prefilter": (stage, bloom) => (bloom.resolution = "quarter"),
  "with antiFlicker": (stage, bloom) => (bloom.antiFlicker = true),
  "under tone mapping": ({ scene }) => (scene.imageProcessingConfiguration.toneMappingEnabled = true),
};

async function expectHaloAsInHdr(lab, arrange) {
  const stage = await lab.stage();
  // At an odd place and size, so that the prefilter's blocks hold both lamp and background.
  const lamp = stage.quad(stage.pbr(1), 32.5, 31.5, 5);
  const bloom = stage.bloom({ intensity: 0.1 });
  arrange(stage, bloom, lamp);

  const halosIn = async (colorMode) => {
    bloom.colorMode = colorMode;
    const halos = new Map();
    for (const light of [2, 8, 30]) {
      lamp.material.emissiveColor.set(light, light / 2, light / 4);
      halos.set(light, await addedLight(stage, bloom));
    }
    return halos;
  };
  const auto = await halosIn("auto");
  for (const [light, hdr] of await halosIn("hdr")) {
    above(hdr.sum(), 0.02, `the halo of a light of ${light}`);
    below(auto.get(light).errorAgainst(hdr), 0.03, `the error in the halo of a light of ${light}`);
  }
}

/** The default look, with a `haloOf` for the benchmark's measures that shows its image as a PBR material's emission. */
async function measurable(lab, width, height, options) {
  const stage = await lab.stage(width, height);
  // Dim enough for the halo to stay below white, where the output ends.
  stage.defaultBloom({ colorMode: "auto", debugView: "halo", intensity: 0.01, ...options });
  const lamp = stage.quad(stage.pbr(1), 0, 0, 1);

  const haloOf = async (image, left, bottom) => {
    const { NEAREST_SAMPLINGMODE } = BABYLON.Texture;
    const format = [false, false, NEAREST_SAMPLINGMODE, BABYLON.Constants.TEXTURETYPE_FLOAT];
    const texture = BABYLON.RawTexture.CreateRGBATexture(image.data, image.width, image.height, stage.scene, ...format);
    lamp.material.emissiveTexture = Object.assign(texture, { gammaSpace: false });
    lamp.scaling.set(image.width, image.height, 1);
    lamp.position.set(left + image.width / 2, bottom + image.height / 2, 0);
    return decoded(await stage.nextFloats());
  };
  await haloOf(new Image(1, 1), 0, 0);
  return { stage, haloOf };
}

export default {
  ...Object.fromEntries(
    Object.entries(situations).map(([name, arrange]) => [
      `lights of 2, 8 and 30 glow as in "hdr" ${name}`,
      (lab) => expectHaloAsInHdr(lab, arrange),
    ]),
  ),

  async "a StandardMaterial's reflection counts beyond white"(lab) {
    const stage = await lab.stage();
    const white = new BABYLON.RawCubeTexture(stage.scene, Array(6).fill(Uint8Array.of(255, 255, 255, 255)), 1);
    stage.quad(stage.standard(1)).material.reflectionTexture = white;
    const bloom = stage.bloom({ threshold: 1.2, knee: 0, intensity: 0.1 });
    const auto = await addedLight(stage, bloom);

    bloom.colorMode = "hdr";
    above(auto.sum(), 0.1, "the halo");
    below(auto.errorAgainst(await addedLight(stage, bloom)), 0.03, "its error");
  },

  async "a moving light neither wobbles nor pulses"(lab) {
    const { haloOf } = await measurable(lab, 640, 480, { referenceHeight: 960 });
    const { wobble, pulse } = await measureSteadiness(haloOf, 640, 480);
    below(wobble, 0.015, "the wobble");
    below(pulse, 0.003, "the pulse");
  },

  async "the halo is wide, centred, round and alike at every size"(lab) {
    const { stage, haloOf } = await measurable(lab, 64, 64, { referenceHeight: 540, iterations: 5 });
    const discs = [];
    for (const [width, height] of [
      [480, 270],
      [601, 339],
      [720, 540],
    ]) {
      stage.camera.outputRenderTarget.resize({ width, height });
      Object.assign(stage.camera, { orthoRight: width, orthoTop: height });
      const disc = await measureDisc(haloOf, width, height);
      above(disc.radius90, 0.25, `the reach at ${width}×${height}`);
      below(disc.offset, 0.5, `the offset at ${width}×${height}`);
      below(disc.unroundness, 0.05, `the unroundness at ${width}×${height}`);
      discs.push({ ...disc, energy: disc.energy / disc.inputEnergy });
    }
    below(spreadOfLooks(discs), 1.1, "the largest over the smallest");
  },

  async 'under MSAA a thin bright line glows as in "hdr", and as steadily while it slides'(lab) {
    const stage = await lab.stage();
    const line = stage.quad(stage.pbr(1), 32, 32, 1, 40);
    const bloom = stage.bloom({ samples: 4, debugView: "halo", intensity: 0.02 });
    const slide = async (colorMode, light) => {
      bloom.colorMode = colorMode;
      line.material.emissiveColor.setAll(light);
      const energies = [];
      for (let step = 0; step < 8; step++) {
        line.position.x = 30.05 + step / 4;
        energies.push(decoded(await stage.floats()).sum());
      }
      const mean = energies.reduce((sum, energy) => sum + energy) / energies.length;
      return { mean, pulse: (Math.max(...energies) - Math.min(...energies)) / mean };
    };

    // From 4 on, a single one of the four samples takes its pixel to white, where the target holds linear light.
    for (const light of [4, 8, 30]) {
      const auto = await slide("auto", light);
      const hdr = await slide("hdr", light);
      near(auto.mean, hdr.mean, 0.03, `the halo of a line of ${light}`);
      below(auto.pulse, hdr.pulse + 0.01, `the pulse of a line of ${light}`);
    }
  },

  async "a material's bad pixel spoils nothing around it"(lab) {
    const { stage, haloOf } = await measurable(lab, 64, 64, { referenceHeight: 0, iterations: 3 });
    equal(await measureBadPixel(haloOf, 64, 64), 0, "the share that a PBR material spoils");

    stage.scene.meshes[0].dispose();
    const rawHaloOf = (image, left, bottom) => (stage.show(image, left, bottom), stage.floats());
    equal(await measureBadPixel(rawHaloOf, 64, 64), 0, "the share that a ShaderMaterial spoils");

    const withPixel = (value) =>
      rawHaloOf(
        Image.from(3, 3, (x, y) => (x === 1 && y === 1 ? value : 4)),
        30,
        30,
      );
    const negative = await withPixel(-500);
    ok(negative.data.every(Number.isFinite), "finite light around a negative pixel");
    below(negative.errorAgainst(await withPixel(0)), 0.01, "the effect of a negative pixel");
  },
};
