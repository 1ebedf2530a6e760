import * as reference from "../reference/glare.js";
import { above, below, equal, near } from "../support/expect.js";
import { glareStage, lightAt, peakOf } from "../support/glareStage.js";
import { Image } from "../support/image.js";

export const sharesEngine = true;

const SIZE = [400, 270];
const LIGHTS = [lightAt(140, 160, 4, [900, 700, 400]), lightAt(232, 100, 2, [300, 900, 2000])];

export default {
  async "ghosts agree with the CPU reference"(lab) {
    const { stage, addFlare } = await glareStage(lab, SIZE, LIGHTS);
    const flare = addFlare({ haloIntensity: 0 });
    for (const settings of [
      { ghostIntensity: 0.012, ghosts: 4, ghostSpacing: 0.6, dispersion: 0.5, threshold: 0.5 },
      { ghostIntensity: 1, ghosts: 8, ghostSpacing: 1, dispersion: 1, threshold: 0 },
      { ghostIntensity: 0.1, ghosts: 1, ghostSpacing: 0.8, dispersion: 0, threshold: 2 },
    ]) {
      flare.configure(settings);
      const error = (await stage.floats()).errorAgainst(reference.ghosts(...SIZE, LIGHTS, settings));
      below(error, 0.1, `the error for ${JSON.stringify(settings)}`);
    }
  },

  async "the ring agrees with the CPU reference"(lab) {
    const { stage, addFlare } = await glareStage(lab, SIZE, LIGHTS);
    const flare = addFlare({ ghosts: 0, threshold: 0 });
    for (const settings of [
      { haloIntensity: 0.005, haloRadius: 0.45, haloWidth: 0.09, dispersion: 0.5 },
      { haloIntensity: 0.5, haloRadius: 0.25, haloWidth: 0.3, dispersion: 1 },
    ]) {
      flare.configure(settings);
      const error = (await stage.floats()).errorAgainst(reference.ring(...SIZE, LIGHTS, settings));
      below(error, 0.1, `the error for ${JSON.stringify(settings)}`);
    }
  },

  async "a light in the centre makes a round, even ring"(lab) {
    const { stage, addFlare } = await glareStage(lab, SIZE, [lightAt(200, 135, 6)]);
    addFlare({ ghosts: 0, haloIntensity: 1, haloRadius: 0.4 });
    const ring = await stage.floats();
    const greenAt = (angle) => ring.sample(0.5 + (108 * Math.cos(angle)) / 400, 0.5 + 0.4 * Math.sin(angle))[1];
    above(greenAt(0), 0.9 * peakOf(ring), "the ring's light at its radius");
    for (let angle = 0.4; angle < 6.3; angle += 0.4) near(greenAt(angle), greenAt(0), 0.05, `its light at ${angle}`);
  },

  async "only strong lights flare"(lab) {
    const { stage, lamps, addFlare } = await glareStage(lab, SIZE, [lightAt(150, 150, 2, [10, 10, 10])]);
    const flare = addFlare();
    equal((await stage.floats()).sum(), 0, "the flare of a weak light");

    lamps[0].scaling.setAll(5);
    above((await stage.floats()).sum(), 1, "the flare of a strong one");
    flare.threshold = 3;
    equal((await stage.floats()).sum(), 0, "its flare under a high threshold");
  },

  async "at its defaults it ignores plain daylight, and a sun in that sky still flares"(lab) {
    const stage = await lab.stage(320, 180);
    const cloud = stage.quad(stage.standard(1), 144, 108, 1);
    const bloom = stage.defaultBloom({ colorMode: "auto", intensity: 0, debugView: "halo" });
    bloom.stack.add(new BabylonBloom.LensFlareEffect());
    const brightest = async () => (await stage.bytes()).largestDifference(new Image(320, 180));

    for (const sky of [new BABYLON.Color4(0.3, 0.45, 0.7), new BABYLON.Color4(0.55, 0.75, 0.95)]) {
      stage.scene.clearColor = sky;
      for (const width of [36, 144, 1000]) {
        cloud.scaling.set(width, width / 2, 1);
        below(await brightest(), 8, `the flare of a cloud ${width} pixels wide`);
      }
    }
    cloud.scaling.setAll(6);
    cloud.material = stage.pbr(30);
    above(await brightest(), 60, "the flare of a sun");
  },

  async "the flare of a moving light does not flicker"(lab) {
    const { stage, lamps, addFlare } = await glareStage(lab, SIZE, [lightAt(0, 150, 2, [500, 500, 500])]);
    addFlare();
    let last;
    for (let x = 150; x < 159; x++) {
      lamps[0].position.x = x;
      const flare = await stage.floats();
      const now = { energy: flare.sum(), peak: peakOf(flare) };
      for (const key in last) near(now[key], last[key], 0.04, `the ${key} at ${x}`);
      last = now;
    }
  },
};
