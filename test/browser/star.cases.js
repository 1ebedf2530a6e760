import * as reference from "../reference/glare.js";
import { above, below, near } from "../support/expect.js";
import { glareStage, lightAt, peakOf } from "../support/glareStage.js";

export const sharesEngine = true;

const WHITE_RAYS = { intensity: 1, dispersion: 0 };

/** The green light at a distance from (x, y), in a direction given in degrees. */
function greenAt(image, { x, y }, degrees, distance) {
  const angle = (degrees * Math.PI) / 180;
  return image.sample(
    (x + distance * Math.cos(angle)) / image.width,
    (y + distance * Math.sin(angle)) / image.height,
  )[1];
}

const spreadOf = (values) => Math.max(...values) / Math.min(...values) - 1;

export default {
  async "rays agree with the CPU reference"(lab) {
    const lights = [lightAt(90, 71, 2, [200, 120, 40]), lightAt(171, 100, 4, [10, 30, 60])];
    const { stage, addStar } = await glareStage(lab, [255, 160], lights);
    const star = addStar();
    for (const settings of [
      { intensity: 0.2, points: 4, rotation: 45, length: 0.25, dispersion: 0.25 },
      { intensity: 1, points: 2, rotation: 0, length: 0.7, dispersion: 1 },
      { intensity: 0.5, points: 3, rotation: 20, length: 0.4, dispersion: 0 },
      { intensity: 3, points: 8, rotation: -400, length: 0.5, dispersion: 0.6 },
    ]) {
      star.configure(settings);
      const error = (await stage.floats()).errorAgainst(reference.star(255, 160, lights, settings));
      below(error, 0.1, `the error for ${JSON.stringify(settings)}`);
    }
  },

  async "rays carry the stated energy in each channel, for any points, length and pyramid"(lab) {
    const color = [100, 50, 20];
    const { stage, bloom, addStar } = await glareStage(lab, [160, 160], [lightAt(81, 78, 2, color)]);
    const star = addStar({ intensity: 0.3, length: 0.2, dispersion: 0.5 });
    const expectEnergy = async (what) => {
      const rays = await stage.floats();
      color.forEach((value, channel) => near(rays.sum(channel), 0.3 * 4 * value, 0.05, `the energy with ${what}`));
    };

    for (const settings of [2, 3, 4, 5, 6, 7, 8].map((points) => ({ points })).concat({ length: 0.03 })) {
      star.configure(settings);
      await expectEnergy(JSON.stringify(settings));
    }

    star.configure({ points: 4, length: 0.2 });
    const defaults = bloom.toProfile();
    for (const settings of [
      { iterations: 0 },
      { anamorphic: 1 },
      BabylonBloom.BloomPresets.classic,
      BabylonBloom.BloomPresets.mobile,
    ]) {
      bloom.applyProfile(defaults);
      bloom.configure(settings);
      await expectEnergy(JSON.stringify(settings));
    }
  },

  async "a ray points right at rotation 0, is down to 1% at its length, and has a red tip"(lab) {
    const light = lightAt(60, 80);
    const { stage, addStar } = await glareStage(lab, [240, 160], [light]);
    const star = addStar({ ...WHITE_RAYS, points: 3, rotation: 0, length: 0.3 });
    const three = await stage.floats();
    above(greenAt(three, light, 0, 20), 100 * greenAt(three, light, 180, 20) + 0.01, "the light on the right");

    star.configure({ points: 2, length: 0.6 });
    const streak = await stage.floats();
    near(greenAt(streak, light, 0, 96) / peakOf(streak), 0.0125, 0.4, "what is left at the length");

    star.dispersion = 0.5;
    const [red, green, blue] = (await stage.floats()).at(60 + 96, 80);
    above(red, 1.5 * green, "the tip's red");
    above(green, 1.5 * blue, "the tip's green");
  },

  async "rays are equally bright at any rotation, and have no beads"(lab) {
    // From this height on, rays are made from a level and not from the prefilter.
    const light = lightAt(181, 539, 4);
    const { stage, addStar } = await glareStage(lab, [360, 1080], [light]);
    const star = addStar({ ...WHITE_RAYS, points: 2 });
    const distances = Array.from({ length: 24 }, (_, index) => 70 + index);
    const brightnesses = [];

    for (const rotation of [0, 7, 22.5, 45, 63, 90]) {
      star.rotation = rotation;
      const rays = await stage.floats();
      // Over the taper that a ray should have.
      const ridge = distances.map((distance) => greenAt(rays, light, rotation, distance) / (1 - distance / 395) ** 4);
      below(spreadOf(ridge), 0.15, `the ripple along a ray at ${rotation}°`);
      brightnesses.push(ridge.reduce((sum, value) => sum + value));
    }
    below(spreadOf(brightnesses), 0.1, `the spread of ${brightnesses}`);
  },

  async "the rays of a moving light do not flicker"(lab) {
    for (const height of [200, 1080]) {
      const { stage, lamps, addStar } = await glareStage(lab, [height / 2, height], [lightAt(0, 0)]);
      addStar({ ...WHITE_RAYS, length: 0.12, rotation: 30 });
      const energies = [];
      const ridges = [];

      for (let step = 0; step < 6; step++) {
        const light = lightAt(height / 4 + step, height / 2 + 2 * step - (step >> 1));
        lamps[0].position.set(light.x, light.y, 0);
        const rays = await stage.floats();
        energies.push(rays.sum());
        ridges.push([3, 4, 5, 6].reduce((sum, part) => sum + greenAt(rays, light, 30, (part * height) / 100), 0));
      }
      below(spreadOf(energies), 0.05, `the spread of the energy at height ${height}`);
      const usual = ridges.reduce((sum, value) => sum + value) / ridges.length;
      for (const ridge of ridges) near(ridge, usual, 0.1, `a ray's brightness at height ${height}`);
      stage.scene.dispose();
    }
  },
};
