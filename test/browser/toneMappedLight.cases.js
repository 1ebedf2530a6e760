// Under the scene's image processing, "auto" still sees light above white.
import { additive, blendedAtAlphaOne, blendedShader, litStandard, withAlpha } from "../gallery/mixed.js";
import { above, equal, samePicture } from "../support/expect.js";
import { ACES, setProcessing, toneCurves } from "../support/processings.js";

export const sharesEngine = true;

/** The halos fall on black, on a lit wall and on one another. */
async function expectAsHdr(lab, settingsFor) {
  const stage = await lab.stage();
  const { scene } = stage;
  setProcessing(scene, settingsFor(scene));
  new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0, 0.5, -1), scene).intensity = 0.8;
  stage.quad(litStandard(scene, [0.3, 0.5, 0.4]), 16, 32, 24, 48, 10);
  stage.quad(stage.pbr(8), 24, 44);
  stage.quad(stage.pbr([8, 0.6, 3]), 48, 24, 4);
  stage.quad(stage.pbr([0.3, 0.1, 0.02]), 48, 12);

  const bloom = stage.bloom({ intensity: 0.2 });
  const auto = await stage.bytes("black");
  above(auto.at(32, 44)[0], 30, "the halo over black");
  bloom.colorMode = "hdr";
  samePicture(auto, await stage.bytes("black"), 4, 'the picture, against "hdr",');
}

/** Beside a lamp's edges, a pixel takes one channel from the lamp and the others from the background. */
async function expectNoDarkSeam(lab, settingsFor) {
  const stage = await lab.stage();
  setProcessing(stage.scene, settingsFor(stage.scene));
  stage.quad(stage.pbr([1, 6, 9]), 8, 32, 4, 24);
  stage.quad(stage.pbr([9, 3, 1]), 56, 32, 4, 24);
  const bloom = stage.bloom({ intensity: 0.2 });
  bloom.stack.add(new BabylonBloom.ChromaticAberrationEffect({ intensity: 1 }));

  for (const mode of ["additive", "conserving"]) {
    bloom.configure({ mode, colorMode: "auto" });
    const auto = await stage.bytes("black");
    bloom.colorMode = "hdr";
    const hdr = await stage.bytes("black");
    // "auto" filters edges as gamma values, so a pixel may lie anywhere between its neighbours.
    const darkestAround = (x, channel) => Math.min(...[x - 1, x, x + 1].map((column) => hdr.at(column, 32)[channel]));
    for (let x = 1; x < 63; x++) {
      for (const [channel, value] of auto.at(x, 32).entries())
        above(value, darkestAround(x, channel) - 16, `channel ${channel} at ${x} in the ${mode} mode`);
    }
  }
}

/** A lamp is brighter than this background in every channel, so no mix of the two may be darker. */
async function expectNoSeamOnPale(lab, settingsFor) {
  const stage = await lab.stage();
  setProcessing(stage.scene, settingsFor(stage.scene));
  stage.scene.clearColor.set(0.6, 0.65, 0.7, 1);
  stage.quad(stage.pbr([3, 6, 9]), 8, 32, 4, 24);
  stage.quad(stage.pbr([9, 3, 3]), 56, 32, 4, 24);
  const background = (await stage.bytes("black")).at(32, 32);

  stage.bloom({ intensity: 0.2 }).stack.add(new BabylonBloom.ChromaticAberrationEffect({ intensity: 1 }));
  const picture = await stage.bytes("black");
  for (let x = 1; x < 63; x++) {
    for (const [channel, value] of picture.at(x, 32).entries())
      above(value, background[channel] - 4, `channel ${channel} at ${x}`);
  }
}

/** The wall is drawn first, and the clear colour is then set to what the wall shows. */
async function expectHaloAsOnWall(lab, settingsFor) {
  const stage = await lab.stage();
  setProcessing(stage.scene, settingsFor(stage.scene));
  stage.quad(stage.pbr([30, 10, 3]), 16, 32, 8);
  const bloom = stage.bloom();

  for (const light of [0.05, 0.3, [0.3, 0.6, 1.2]]) {
    const wall = stage.quad(stage.pbr(light), 32, 32, 64, 64, 10);
    bloom.intensity = 0;
    const shown = (await stage.bytes("black")).at(60, 60).map((value) => value / 255);
    bloom.intensity = 0.2;
    const onWall = await stage.bytes("black");
    wall.dispose();
    stage.scene.clearColor.set(...shown, 1);
    samePicture(await stage.bytes("black"), onWall, 20, `the halo on ${light}`);
  }
}

const lamps = {
  "PBRMaterial of alpha 0.5": (stage) => withAlpha(stage.pbr(8), 0.5),
  "blended PBRMaterial of alpha 1": (stage) => blendedAtAlphaOne(stage.pbr(8)),
  "additive PBRMaterial": (stage) => additive(withAlpha(stage.pbr(8), 0.5)),
  "ShaderMaterial of alpha 0.5": (stage) => blendedShader(stage, [8, 8, 8], 0.5),
  "opaque ShaderMaterial": (stage) => stage.raw(8),
  "PBRMaterial behind glass": (stage, x, y) => {
    stage.quad(withAlpha(stage.pbr(0.1), 0.3), x, y, 8, 8, -5);
    return stage.pbr(8);
  },
};

export default {
  async "a red halo takes nothing from the other channels of a lit wall behind glass"(lab) {
    const stage = await lab.stage();
    setProcessing(stage.scene, { exposure: 1.1 });
    stage.quad(stage.pbr(0.4), 32, 32, 64, 64, 10);
    stage.quad(withAlpha(stage.pbr(0.9), 0.5), 32, 32, 64, 64, 5);
    stage.quad(stage.pbr([20, 0, 0]), 16, 32, 8);
    const plain = await stage.bytes("black");

    stage.bloom({ threshold: 1.5, knee: 0, intensity: 0.3 });
    const picture = await stage.bytes("black");
    above(picture.at(24, 32)[0], plain.at(24, 32)[0] + 15, "the halo");
    for (let x = 22; x < 64; x++) above(picture.at(x, 32)[1], plain.at(x, 32)[1] - 4, `green at ${x}`);
  },

  // The vignette has no weight, so that the wall stays even, but it makes the composite take its longer form.
  "under ACES with a vignette too, a strong halo on the clear colour looks much as on a lit wall": (lab) =>
    expectHaloAsOnWall(lab, () => ({ ...ACES, vignetteEnabled: true, vignetteWeight: 0 })),
  "a strong halo on the clear colour looks much as on a lit wall of that colour": (lab) =>
    expectHaloAsOnWall(lab, toneCurves.ACES),
  ...Object.fromEntries(
    ["ACES", "the neutral tone curve"].flatMap((name) => [
      [
        `chromatic aberration leaves no dark seam beside a lamp under ${name}`,
        (lab) => expectNoDarkSeam(lab, toneCurves[name]),
      ],
      [
        `chromatic aberration leaves no dark seam on a pale background under ${name}`,
        (lab) => expectNoSeamOnPale(lab, toneCurves[name]),
      ],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(toneCurves).map(([name, settingsFor]) => [
      `under ${name}, lit meshes and their halos over black look as in "hdr"`,
      (lab) => expectAsHdr(lab, settingsFor),
    ]),
  ),

  async "under ACES, see-through lamps pass a threshold above white"(lab) {
    const stage = await lab.stage(32 * Object.keys(lamps).length, 64);
    setProcessing(stage.scene, ACES);
    stage.quad(stage.pbr(0.02), stage.width / 2, 48, stage.width, 32, 10);
    const places = Object.entries(lamps).flatMap(([name, create], index) => [
      { name, create, x: 16 + 32 * index, y: 16 },
      { name: `${name} over a wall`, create, x: 16 + 32 * index, y: 48 },
    ]);
    for (const { create, x, y } of places) stage.quad(create(stage, x, y), x, y);
    const plain = await stage.bytes("black");

    stage.bloom({ threshold: 1.3, knee: 0, intensity: 1, iterations: 1 });
    const halo = (await stage.bytes("black")).minus(plain);
    const gains = places.map(({ name, x, y }) => [name, halo.at(x + 5, y)[0]]);
    const dark = gains.filter(([, gain]) => !(gain > 30));
    equal(dark, [], "the lamps that add 30 or less beside them");
  },
};
