import * as reference from "../reference/effects.js";
import { above, below, equal, near, ok, otherPicture, samePicture, throws } from "../support/expect.js";
import { Image } from "../support/image.js";
import { nightLights, testCard } from "../support/pictures.js";

export const sharesEngine = true;

const CENTRE = [0.4, 0.55];
const SAMPLES = {
  colorAdjust: [
    { brightness: 1.2, saturation: 0.4, contrast: 1.5 },
    { brightness: 0.7, saturation: 2.5, contrast: 0.5 },
  ],
  vignette: [
    { intensity: 0.4, smoothness: 0.2, color: [0, 0, 0], center: [0.5, 0.5], rounded: false },
    { intensity: 0.7, smoothness: 0.8, color: [0.5, 0, 1], center: CENTRE, rounded: true },
  ],
  chromaticAberration: [{ intensity: 1 }],
  lensDistortion: [
    { intensity: 0.8, xMultiplier: 1, yMultiplier: 1, center: [0.5, 0.5], scale: 1 },
    { intensity: -1, xMultiplier: 0.3, yMultiplier: 1, center: CENTRE, scale: 1.3 },
  ],
  edgeDetection: [
    { edgeOnly: 0, edgeColor: [0, 0, 0], backgroundColor: [1, 1, 1] },
    { edgeOnly: 0.6, edgeColor: [1, 0, 0], backgroundColor: [0, 0.5, 1] },
  ],
  gaussianBlur: [
    { iterations: 3, blurSpread: 0.6, downSample: 2 },
    { iterations: 1, blurSpread: 3, downSample: 1 },
    { iterations: 4, blurSpread: 1.7, downSample: 4 },
  ],
};
const FUSED = ["lensDistortion", "chromaticAberration", "vignette", "colorAdjust"];

const create = (name, options) => new BabylonBloom[`${name[0].toUpperCase()}${name.slice(1)}Effect`](options);

async function withCard(lab, options = { colorMode: "linear" }) {
  const stage = await lab.stage(96, 64);
  const card = testCard(96, 64);
  stage.show(card);
  return { stage, card, bloom: stage.bloom({ enabled: false, ...options }) };
}

const matchesReference = Object.entries(SAMPLES).map(([name, samples]) => [
  `${name} agrees with its CPU reference, with bloom disabled`,
  async (lab) => {
    const { stage, card, bloom } = await withCard(lab);
    const effect = bloom.stack.add(create(name));
    for (const settings of samples) {
      effect.configure(settings);
      const expected = reference[name](card, settings);
      above(expected.largestDifference(card), 0.015, "what the reference changes");
      samePicture(await stage.floats(), expected, 0.004, JSON.stringify(settings));
    }
  },
]);

export default {
  ...Object.fromEntries(matchesReference),

  async "the four fused effects run in their fixed order, and add no draw and no target"(lab) {
    const stage = await lab.stage(96, 64);
    const input = nightLights(96, 64).map((color) => color.map((value) => Math.min(value, 2)));
    stage.show(input);
    const bloom = stage.linearBloom();
    const halo = (await stage.floats()).minus(input);
    bloom.colorMode = "hdr";
    await stage.floats();
    const cost = [stage.draws(), stage.targets.length];
    for (const name of FUSED.toReversed()) bloom.stack.add(create(name, SAMPLES[name][0]));

    const [lens, aberration, vignette, adjust] = FUSED.map((name) => SAMPLES[name][0]);
    const bentHalo = reference.lensDistortion(halo, lens);
    const light = reference
      .chromaticAberration(input, aberration, reference.lensBend(lens))
      .map((color, x, y) => color.map((value, c) => value + bentHalo.at(x, y)[c]));
    below(
      (await stage.floats()).errorAgainst(
        reference.colorAdjust(reference.encode(reference.vignette(light, vignette)), adjust),
      ),
      0.01,
      "the error",
    );
    equal([stage.draws(), stage.targets.length], cost, "the draws and targets");
  },

  async "effects give the same picture in hdr and ldr, and keep a transparent canvas clear"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0, 0, 0, 0);
    stage.quad(stage.standard([0.7, 0.5, 0.2]), 32, 32, 24);
    const bloom = stage.bloom({ enabled: false });
    for (const name of [...FUSED, "gaussianBlur", "edgeDetection"])
      bloom.stack.add(create(name, { ...SAMPLES[name][0], ...(name === "gaussianBlur" && { iterations: 1 }) }));
    bloom.stack.get("colorAdjust").contrast = 0.5;
    const hdr = await stage.bytes("#204060");
    equal(
      [hdr.at(0, 0), stage.frame().alphaAt(32, 32)],
      [[32, 64, 96], 255],
      "the page in the corner, and alpha in the middle",
    );
    bloom.colorMode = "ldr";
    below((await stage.bytes("#204060")).errorAgainst(hdr), 0.01, "the error of ldr against hdr");
  },

  async "beforeTransparent changes the opaque picture only, and leaves depth intact"(lab) {
    const stage = await lab.stage(64, 64, { antialias: true });
    stage.quad(stage.raw([0.75, 0.25, 0]), 16, 32, 32, 64);
    stage.quad(stage.raw([0, 0, 1], { opacity: 0.5 }), 32, 48, 64, 16, 10);
    const bloom = stage.linearBloom({ enabled: false });
    const grey = create("edgeDetection", { edgeOnly: 1, backgroundColor: [0.25, 0.25, 0.25] });
    const viaBabylon = new BabylonBloom.PostProcessEffect("mono", (camera) => [
      new BABYLON.BlackAndWhitePostProcess("mono", 1, camera),
    ]);
    for (const [effect, opaque, empty] of [
      [grey, 0.25, 0.25],
      [viaBabylon, 0.3725, 0],
    ]) {
      bloom.stack.add(effect, "beforeTransparent");
      const picture = await stage.floats();
      const expect = (x, y, color, what) =>
        samePicture(
          picture.crop(x, y, 1, 1),
          Image.from(1, 1, () => color),
          0.002,
          `${what} under ${effect.name}`,
        );
      expect(16, 16, opaque, "the opaque mesh");
      expect(48, 48, [empty / 2, empty / 2, 0.5 + empty / 2], "the glass");
      expect(16, 48, opaque, "the mesh in front of the glass");
      bloom.stack.remove(effect);
    }
  },

  async "beforeTransparent runs when nothing is transparent, too"(lab) {
    const { stage, card, bloom } = await withCard(lab);
    bloom.stack.add(create("gaussianBlur"), "beforeTransparent");
    samePicture(await stage.floats(), reference.gaussianBlur(card, SAMPLES.gaussianBlur[0]), 0.004, "the picture");
  },

  async "beside a DefaultRenderingPipeline, effects on display values follow its tone mapping"(lab) {
    const { stage, bloom } = await withCard(lab, { colorMode: "hdr" });
    bloom.stack.add(create("colorAdjust", SAMPLES.colorAdjust[0]));
    bloom.stack.add(create("edgeDetection"));
    const alone = await stage.bytes();
    new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]);
    await stage.bytes();
    samePicture(await stage.bytes(), alone, 3, "the picture");
    equal(
      stage.passNames(),
      ["bloom composite", "imageProcessing", "bloom colorAdjust", "bloom edgeDetection"],
      "the order",
    );
  },

  async "each camera gets the effects in its own viewport"(lab) {
    const stage = await lab.stage(128, 64);
    stage.quad(stage.standard(0.6), 32, 32, 40);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("left", [0, 0, 0.5, 1]),
      stage.addCamera("right", [0.5, 0, 0.5, 1]),
    ]);
    const plain = await stage.bytes();
    const bloom = stage.bloom({}, cameras);
    bloom.stack.add(create("vignette", { intensity: 0.8 }));
    bloom.stack.add(create("gaussianBlur"));
    const picture = await stage.bytes();
    otherPicture(picture, plain, "the effects");
    samePicture(picture.crop(0, 0, 64, 64), picture.crop(64, 0, 64, 64), 1, "the two halves");
  },

  async "disabled and neutral effects cost nothing, and removed ones leak nothing"(lab) {
    const { stage, bloom } = await withCard(lab, { enabled: true });
    const plain = await stage.bytes();
    const cost = () => [stage.draws(), stage.targets.length];
    const before = [...cost(), stage.engine.postProcesses.length];
    const effects = Object.keys(SAMPLES).map((name) => bloom.stack.add(create(name, { enabled: false })));
    equal(cost(), before.slice(0, 2), "the cost while disabled");
    for (const effect of effects) effect.enabled = true;
    const first = stage.frame();
    otherPicture(first, plain, "the effects");
    samePicture(first, await stage.bytes(), 0, "their very first frame");

    bloom.applyProfile({
      effects: { vignette: { intensity: 0 }, chromaticAberration: { intensity: 0 }, lensDistortion: { intensity: 0 } },
    });
    bloom.applyProfile({ effects: { gaussianBlur: { iterations: 0 }, edgeDetection: { enabled: false } } });
    equal(cost(), before.slice(0, 2), "the cost while neutral");
    ok(
      !/shadeLight/.test(stage.camera._postProcesses.at(-1).getEffect().fragmentSourceCode),
      "a composite without the vignette's code",
    );
    bloom.enabled = false;
    await stage.bytes();
    equal(stage.passNames(), [], "the passes with bloom off as well");
    bloom.enabled = true;
    for (const effect of effects) bloom.stack.remove(effect);
    samePicture(await stage.bytes(), plain, 0, "the picture after removal");
    equal([...cost(), stage.engine.postProcesses.length], before, "the cost after removal");
  },

  async "the stack refuses what it cannot run, and says why"(lab) {
    const { bloom } = await withCard(lab);
    const vignette = bloom.stack.add(create("vignette"));
    throws(() => bloom.stack.add(create("vignette")), /already has an effect named "vignette"/);
    throws(
      () => bloom.stack.add(create("colorAdjust"), "beforeBloom"),
      /"colorAdjust" cannot run at "beforeBloom". It runs at "afterToneMapping"/,
    );
    throws(() => bloom.stack.add(create("gaussianBlur"), "beforeblum"), /Did you mean "beforeBloom"/);
    throws(() => bloom.stack.add({}), /must be an effect/);
    throws(() => create("vignette", { smothness: 1 }), /Did you mean "smoothness"/);
    throws(() => (vignette.color = "red"), /vignette\.color must be a Color3/);
    vignette.intensity = 9;
    near(vignette.intensity, 1, 0, "a clamped setting");
    equal(
      [...bloom.stack].map((effect) => effect.name),
      ["vignette"],
      "the stack",
    );
  },

  async "each effect has Inspector controls under its own caption, for as long as it is on the stack"(lab) {
    const { bloom } = await withCard(lab);
    const before = bloom.inspectableCustomProperties.length;
    const [vignette, lens] = ["vignette", "lensDistortion"].map((name) => bloom.stack.add(create(name)));
    const controls = bloom.inspectableCustomProperties.slice(before);
    equal(
      controls.filter(({ type }) => type === BABYLON.InspectableType.Tab).map(({ label }) => label),
      ["Vignette", "Lens distortion"],
      "the captions",
    );
    equal(
      new Set(bloom.inspectableCustomProperties.map((control) => control.propertyName)).size,
      before + controls.length,
      "the number of distinct keys",
    );
    const { propertyName } = controls.find(({ label }) => label === "Intensity (lensDistortion)");
    bloom[propertyName] = -0.5;
    equal([vignette.intensity, lens.intensity], [0.3, -0.5], "the intensities");
    for (const effect of bloom.stack) bloom.stack.remove(effect);
    equal([bloom.inspectableCustomProperties.length, propertyName in bloom], [before, false], "what is left");
  },
};
