// Where a driver refuses something, the user gets the best picture that is left and one warning.
import { hasHalo, LAMP_ONLY, lampStage, resolves } from "../support/app.js";
import { above, equal, ok, samePicture } from "../support/expect.js";
import { rejectShaders } from "../support/standIns.js";

const withEdges = (bloom) => bloom.stack.add(new BabylonBloom.EdgeDetectionEffect());

function withGlare({ stack }) {
  stack.add(new BabylonBloom.StarEffect());
  stack.add(new BabylonBloom.LensFlareEffect());
}

/** Each shader is known by a name that only its text has. With `keepsHalo`, the bloom can do without it. */
const REFUSALS = {
  "the composite": { mark: /haloGain/ },
  'the composite in "hdr"': { mark: /haloGain/, settings: { colorMode: "hdr" } },
  "the prefilter": { mark: /prefiltered\(/ },
  "a level on the way down": { mark: /tapStep/ },
  "a level on the way up": { mark: /coarser\(/ },
  "the adaptation": { mark: /\bpace\b/, settings: { adaptive: true } },
  "an effect": { mark: /edgeOnly/, prepare: withEdges, keepsHalo: true },
  "the star's streaks": { mark: /streakGain/, prepare: withGlare, keepsHalo: true },
  "the flare's discs": { mark: /rimGain/, prepare: withGlare, keepsHalo: true },
  "the join of glare and halo": { mark: /starLight[^]*lensFlareLight/, prepare: withGlare, keepsHalo: true },
  "every shader of ours": { mark: /sourceMap/, settings: { colorMode: "hdr" } },
};

function expectOneWarning(lab, pattern) {
  const logs = lab.takeLogs();
  ok(logs.length === 1 && pattern.test(logs[0]), `one warning like ${pattern}, but got ${logs.length}: ${logs}`);
}

function expectNothingDarker(picture, plain, what) {
  const darkening = plain.minus(picture).map((color) => Math.max(0, ...color));
  samePicture(
    darkening,
    darkening.map(() => 0),
    2,
    `what is darker than the plain picture in ${what}`,
  );
  samePicture(picture.crop(0, 0, 20, 20), plain.crop(0, 0, 20, 20), 2, `the patch in ${what}`);
}

const cases = {};
for (const [name, { mark, settings, prepare, keepsHalo }] of Object.entries(REFUSALS)) {
  cases[`a driver rejects ${name}`] = async (lab) => {
    const stage = await lampStage(lab);
    const plain = await stage.bytes();
    const rejected = rejectShaders(stage.engine, (code) => mark.test(code));
    const bloom = stage.bloom({ ...LAMP_ONLY, ...settings });
    prepare?.(bloom);

    await resolves(Promise.all([bloom.whenReadyAsync(), stage.scene.whenReadyAsync()]), "whenReadyAsync()");
    expectNothingDarker(stage.frame(), plain, "the first frame");
    const settled = await stage.bytes();
    expectNothingDarker(settled, plain, "later frames");
    above(rejected.length, 0, "the shaders rejected");
    if (keepsHalo) ok(hasHalo(settled), "the halo");

    bloom.intensity = 0.9;
    stage.engine.setSize(64, 66);
    await stage.settle();
    expectOneWarning(lab, /shader|compile/i);
  };
}

export default {
  ...cases,

  async "a variant rejected in a running loop is reported once, and the halo returns with the old settings"(lab) {
    const stage = await lampStage(lab);
    const plain = await stage.bytes();
    const bloom = stage.bloom(LAMP_ONLY);
    const before = await stage.bytes();
    const rejected = rejectShaders(stage.engine, (code) => /tapStep/.test(code));

    bloom.filter = "kawase";
    if (lab.isWebGPU) {
      // WebGPU gives its verdict later, and refuses the frames until then.
      stage.engine._device.pushErrorScope("validation");
      await stage.settle();
      await stage.engine._device.popErrorScope();
    }
    expectNothingDarker(stage.frame(), plain, "the next frame");
    expectNothingDarker(await stage.bytes(), plain, "later frames");
    above(rejected.length, 0, "the shaders rejected");
    expectOneWarning(lab, /shader|compile/i);

    bloom.filter = "dual";
    samePicture(await stage.bytes(), before, 0, "the picture with the old filter");
    equal(bloom.isReady(), true, "whether it is ready");
  },
};
