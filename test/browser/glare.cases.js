// What rays and flares have in common: the bloom's virtues, and all that effects can do.
import { above, below, equal, near, ok, samePicture, throws } from "../support/expect.js";
import { GLARE_ALONE, glareStage, lightAt, peakOf } from "../support/glareStage.js";
import { Image } from "../support/image.js";

export const sharesEngine = true;

const SIZE = [128, 96];
const LIGHT = lightAt(50, 56, 4);

async function withBoth(lab, options = {}, lights = [LIGHT], size = SIZE) {
  const made = await glareStage(lab, size, lights, options);
  return { ...made, star: made.addStar(), flare: made.addFlare() };
}

/** The mean of each block, for an image of this many rows. */
function shrunk(image, rows) {
  const factor = rows / image.height;
  const small = new Image(image.width * factor, rows);
  image.forEach((value, x, y) => {
    const start = 4 * (Math.floor(y * factor) * small.width + Math.floor(x * factor));
    for (let channel = 0; channel < 3; channel++) small.data[start + channel] += value * factor ** 2;
  });
  return small;
}

export default {
  async "the look is the same from 540p to 2160p"(lab) {
    const looks = {};
    for (const height of [1080, 540, 720, 900, 1440, 2160]) {
      // A strip of the picture, since all lengths are in heights.
      const light = lightAt(height / 6 + height / 90, 0.65 * height, height / 90, [400, 400, 400]);
      const { stage, star, flare } = await withBoth(lab, {}, [light], [height / 3, height]);
      flare.enabled = false;
      const rays = await stage.floats();
      [star.enabled, flare.enabled] = [false, true];
      looks[height] = { rays: shrunk(rays, 180), flare: shrunk(await stage.floats(), 180) };
      stage.scene.dispose();

      for (const [name, look] of Object.entries(looks[height])) {
        above(look.sum(), 1, `the ${name} at ${height}p`);
        below(look.errorAgainst(looks[1080][name]), 0.1, `the error of the ${name} at ${height}p`);
      }
    }
  },

  async "glare fades before its light leaves the picture, and nothing wraps round"(lab) {
    const { stage, lamps, star, flare } = await withBoth(lab, {}, [lightAt(135, 0, 2, [2000, 2000, 2000])], [270, 270]);
    for (const effect of [star, flare]) {
      [star.enabled, flare.enabled] = [effect === star, effect === flare];
      const energies = [];
      for (const y of [100, 13, 11, 9, 7, 5, 3, 1, -1]) {
        lamps[0].position.y = y;
        const glare = await stage.floats();
        energies.push(glare.sum());
        if (effect === star && y < 100) equal(glare.crop(0, 135, 270, 135).sum(), 0, "the light in the far half");
      }

      const [whole, ...leaving] = energies;
      equal(leaving.at(-1), 0, `the ${effect.name} of a light outside`);
      below(leaving.at(-2), 0.05 * whole, `the ${effect.name} of a light at the very edge`);
      leaving.reduce(
        (last, energy) => (below(Math.abs(energy - last), 0.25 * whole, `a step of the ${effect.name}`), energy),
      );
    }
  },

  async "a bad pixel stays put"(lab) {
    const { stage } = await withBoth(lab);
    const clean = await stage.floats();
    const pixel = stage.quad(stage.raw(0), 90.5, 30.5, 1);
    for (const value of [NaN, -1000]) {
      pixel.material = stage.raw(value);
      samePicture(await stage.floats(), clean, 1e-4, `the glare beside ${value}`);
    }
    pixel.material = stage.raw(Infinity);
    ok((await stage.floats()).data.every(Number.isFinite), "finite glare from an infinite pixel");
  },

  async "nothing crosses a viewport's seam"(lab) {
    const stage = await lab.stage(192, 96);
    stage.quad(stage.raw(300), 80, 48, 4);
    const cameras = [stage.addCamera("left", [0, 0, 0.5, 1]), stage.addCamera("right", [0.5, 0, 0.5, 1])];
    cameras[1].position.x = 1000;
    stage.scene.activeCameras = cameras;
    const { stack } = stage.linearBloom(GLARE_ALONE, cameras);
    stack.add(new BabylonBloom.StarEffect({ length: 1, rotation: 0 }));
    stack.add(new BabylonBloom.LensFlareEffect());

    const picture = await stage.bytes();
    above(picture.at(95, 48)[0], 50, "the ray at the seam");
    equal(picture.crop(96, 0, 96, 96).sum(), 0, "the light beyond it");
  },

  async "glare adds to the halo whatever the intensity, mode and adaptation, before tint and dirt"(lab) {
    const { stage, bloom, star, flare } = await withBoth(lab, { debugView: "off", referenceHeight: 0 });
    const addedLight = async () => {
      star.enabled = flare.enabled = false;
      const without = await stage.floats();
      star.enabled = flare.enabled = true;
      return (await stage.floats()).minus(without);
    };
    const alone = await addedLight();
    above(alone.sum(), 300, "the glare");

    stage.scene.useConstantAnimationDeltaTime = true;
    for (const settings of [
      { intensity: 0.05 },
      { adaptive: true },
      { adaptive: false, mode: "conserving", intensity: 0.3 },
      { enabled: false },
    ]) {
      bloom.configure(settings);
      below((await addedLight()).errorAgainst(alone), 0.06, `the change with ${JSON.stringify(settings)}`);
    }

    const dirtTexture = stage.texture(Image.from(4, 4, () => 1));
    bloom.configure({
      enabled: true,
      intensity: 0,
      tint: new BABYLON.Color3(1, 0.5, 0),
      dirtTexture,
      dirtIntensity: 2,
    });
    const dressed = alone.map(([red, green]) => [3 * red, 1.5 * green, 0]);
    below((await addedLight()).errorAgainst(dressed), 0.01, "the error of tinted glare through dirt");
  },

  async "threshold, selection and emissive decide which light gives glare"(lab) {
    const { stage, bloom, addStar } = await glareStage(lab, SIZE, [], { threshold: 2 });
    const lamp = stage.quad(stage.pbr(1), 64, 48, 4);
    addStar({ intensity: 1 });
    equal((await stage.floats()).sum(), 0, "the rays of a light below the threshold");

    bloom.selection.add(lamp, { intensity: 3 });
    near((await stage.floats()).sum(), 3 * 16, 0.05, "the rays of a selected mesh");
    bloom.selection.remove(lamp);
    bloom.emissive = 2;
    near((await stage.floats()).sum(), 2 * 16, 0.05, "the rays of emissive light");
  },

  async "glare shows over the page behind a transparent canvas"(lab) {
    const { stage } = await withBoth(lab, { colorMode: "auto", debugView: "off" });
    const opaque = await stage.bytes();
    stage.scene.clearColor.set(0, 0, 0, 0);
    const onRay = [LIGHT.x + 8, LIGHT.y + 8];
    above(opaque.at(...onRay)[0], 100, "a ray");
    near((await stage.bytes("black")).at(...onRay)[0], opaque.at(...onRay)[0], 0.02, "the ray over a black page");
    equal(stage.frame().alphaAt(127, 95), 0, "the alpha of an empty corner");
  },

  async "both add at most four small draws, none while neutral or disabled, and numbers make nothing"(lab) {
    const { stage, bloom, star, flare } = await withBoth(
      lab,
      { intensity: 0.1, debugView: "off" },
      [LIGHT],
      [192, 1080],
    );
    const cost = async () => (await stage.settle(), { draws: stage.draws(), targets: stage.targets.length });
    star.enabled = flare.enabled = false;
    const disabled = await cost();

    star.configure({ enabled: true, intensity: 0 });
    flare.configure({ enabled: true, ghosts: 0, haloIntensity: 0 });
    equal((await cost()).draws, disabled.draws, "the draws while neutral");

    const made = stage.watchCreations();
    star.intensity = 1;
    await cost();
    flare.ghosts = 4;
    below((await cost()).draws, disabled.draws + 4, "the draws with both");
    star.configure({ points: 7, rotation: 10, length: 1, dispersion: 1 });
    flare.configure({ ghosts: 8, ghostSpacing: 1, haloIntensity: 1, haloRadius: 0.2, haloWidth: 0.5, threshold: 0 });
    await cost();
    star.length = 0;
    await cost();
    equal(made, { shaders: 0, targets: 0 }, "what numbers made");

    for (const effect of [star, flare]) bloom.stack.remove(effect);
    equal(await cost(), disabled, "the cost without them");
  },

  async "they are saved, parsed and checked like other effects"(lab) {
    const { stage, bloom, star, flare } = await withBoth(lab);
    star.configure({ points: 5, rotation: 12 });
    flare.ghosts = 7;
    const dressed = await stage.floats();
    const profile = BabylonBloom.parseProfile(JSON.stringify(bloom.toProfile()));
    const saved = JSON.parse(JSON.stringify(bloom.serialize()));
    bloom.dispose();

    const parsed = BabylonBloom.BloomRenderingPipeline.Parse(saved, stage.scene, "");
    samePicture(await stage.floats(), dressed, 0, "the parsed pipeline's picture");
    parsed.stack.get("star").points = 2;
    parsed.applyProfile(profile);
    samePicture(await stage.floats(), dressed, 0, "the profile's picture");

    throws(() => new BabylonBloom.StarEffect({ length: "long" }), /length/);
    throws(() => stage.bloom().stack.add(new BabylonBloom.LensFlareEffect(), "afterToneMapping"), /cannot run at/);
  },

  async "volumes blend them, part of a ray and of a ghost too, and animations move them"(lab) {
    const { stage, bloom, star, flare } = await withBoth(lab);
    const blender = new BabylonBloom.VolumeBlender(bloom);
    const volume = blender.add({ profile: { effects: { star: { points: 5 }, lensFlare: { ghosts: 5 } } }, weight: 0 });
    const start = await stage.floats();
    volume.weight = 0.01;
    below((await stage.floats()).errorAgainst(start), 0.1, "the change at the volume's fringe");
    volume.weight = 1;
    const blended = await stage.floats();
    volume.weight = 0;

    flare.ghosts = 5;
    const animation = new BABYLON.Animation("points", "points", 60, BABYLON.Animation.ANIMATIONTYPE_FLOAT);
    animation.setKeys([
      { frame: 0, value: 4 },
      { frame: 1, value: 5 },
    ]);
    star.animations.push(animation);
    const playing = stage.scene.beginAnimation(star, 0, 1);
    playing.goToFrame(1);
    playing.stop();
    above(peakOf(blended.minus(start)), 0.1, "what the volume changes");
    samePicture(await stage.floats(), blended, 0, "the animated picture");
  },
};
