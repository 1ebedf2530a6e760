// Under the scene's image processing, and with nothing over the threshold, "auto" keeps the plain picture.
import { Hanging, WALL } from "../gallery/hanging.js";
import { expectKept, OUT_OF_REACH, overBothPages, PALE } from "../gallery/kept.js";
import { addHudCamera, mixed, mixedOnHud, mixedWithoutPbr } from "../gallery/mixed.js";
import { colorAdjust } from "../reference/effects.js";
import { samePicture } from "../support/expect.js";
import { ACES, NEUTRAL_CURVE, processings, setProcessing } from "../support/processings.js";

export const sharesEngine = true;
export const scripts = ["gui", "materials"];

function hang(lab, exhibits, settingsFor = () => ACES) {
  const prepare = ({ scene }) => {
    scene.useConstantAnimationDeltaTime = true;
    setProcessing(scene, settingsFor(scene));
  };
  return Hanging.of(lab, { exhibits, prepare });
}

async function expectKeptUnder(lab, settingsFor) {
  const exhibits = settingsFor === processings.ACES ? mixed : mixedWithoutPbr;
  const hanging = await hang(lab, exhibits, settingsFor);
  const plain = await overBothPages(hanging);
  hanging.stage.bloom(OUT_OF_REACH);
  await expectKept(hanging, exhibits, plain);
}

const clearColors = {
  "a white backdrop under the neutral tone curve": [[1, 1, 1], NEUTRAL_CURVE],
  "a pale sky under ACES": [PALE, { ...ACES, exposure: 1 }],
};

async function expectClearColorKept(lab, [color, settings]) {
  const stage = await lab.stage();
  stage.scene.clearColor.set(...color, 1);
  setProcessing(stage.scene, settings);
  stage.quad(stage.standard(WALL));
  const plain = await stage.bytes("black");

  // These are the settings of the README's product shot.
  stage.bloom({ threshold: 1.3, knee: 0.3, intensity: 0.05, scatter: 0.7 });
  const picture = await stage.bytes("black");
  samePicture(picture, plain, 3, `the picture, whose corner is ${picture.at(0, 0)} for ${plain.at(0, 0)},`);
}

const bloomingCameras = {
  "both cameras": (main, hud) => [main, hud],
  "the main camera alone": (main) => [main],
  "the HUD camera alone": (_, hud) => [hud],
};

async function expectHudKept(lab, choose) {
  const hanging = await hang(lab, mixedOnHud);
  const { stage } = hanging;
  const hud = addHudCamera(stage);
  const plain = await overBothPages(hanging);
  stage.bloom(OUT_OF_REACH, choose(stage.camera, hud));
  await expectKept(hanging, mixedOnHud, plain);
}

const passTypes = { "an 8-bit": "TEXTURETYPE_UNSIGNED_BYTE", "a half-float": "TEXTURETYPE_HALF_FLOAT" };

async function expectKeptBesidePass(lab, type) {
  const hanging = await hang(lab, mixed);
  const { camera, engine } = hanging.stage;
  const pass = new BABYLON.PassPostProcess("copy", 1, camera, undefined, engine, false, BABYLON.Constants[type]);
  const plain = await overBothPages(hanging);

  hanging.stage.bloom(OUT_OF_REACH);
  await expectKept(hanging, mixed, plain, "with the pass first");
  camera.detachPostProcess(pass);
  camera.attachPostProcess(pass);
  await expectKept(hanging, mixed, plain, "with the pass last");
}

/** A user's effect. `output` is an expression of `seen`, the colour read at `place`, in words that both languages know. */
function userEffect(output, place = "uv") {
  const toWgsl = (text) => text.replace(/vec(\d)/g, "vec$1f");
  return new BabylonBloom.ShaderEffect("mine", {
    glsl: `void main() {
      vec2 uv = vUV;
      vec4 seen = texture2D(textureSampler, ${place});
      gl_FragColor = ${output}; }`,
    wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
      let uv = input.vUV;
      let seen = textureSample(textureSampler, textureSamplerSampler, ${toWgsl(place)});
      fragmentOutputs.color = ${toWgsl(output)}; }`,
  });
}

/** Its gain is below 1, so it does not widen an error. */
const ADJUSTMENT = { brightness: 0.85, saturation: 0.4, contrast: 1.1 };

const scaled = (picture, factor) => picture.map((color) => color.map((value) => value * factor));
const unchanged = (picture) => picture;
const mirrored = (picture) => picture.map((_, x, y) => picture.at(picture.width - 1 - x, y));
const inverted = (picture) => picture.map((color) => color.map((value) => 255 - value));
const adjusted = (picture) => scaled(colorAdjust(scaled(picture, 1 / 255), ADJUSTMENT), 255);

/** Each has the effect, its point, and what it makes of a picture. */
const effects = {
  colorAdjust: [() => new BabylonBloom.ColorAdjustEffect(ADJUSTMENT), "afterToneMapping", adjusted],
  "a negative after tone mapping": [() => userEffect("vec4(seen.a - seen.rgb, seen.a)"), "afterToneMapping", inverted],
  "a mirror image before the bloom": [() => userEffect("seen", "vec2(1.0 - uv.x, uv.y)"), "beforeBloom", mirrored],
  "a copy with alpha 1 before the bloom": [() => userEffect("vec4(seen.rgb, 1.0)"), "beforeBloom", unchanged],
  "a copy before the transparent things": [() => userEffect("seen"), "beforeTransparent", unchanged],
};

async function expectEffectOnPlain(lab, [create, point, apply]) {
  const hanging = await hang(lab, mixed);
  const expected = apply((await overBothPages(hanging)).black);
  hanging.stage.bloom(OUT_OF_REACH).stack.add(create(), point);

  // In a mirror image, each exhibit hangs in the opposite tile.
  if (apply === mirrored) for (const tile of hanging.tiles.values()) tile.left = expected.width - 24 - tile.left;
  await expectKept(hanging, mixed, { black: expected, white: expected });
}

const casesOf = (table, title, run) =>
  Object.fromEntries(Object.entries(table).map(([name, entry]) => [title(name), (lab) => run(lab, entry)]));

export default {
  ...casesOf(clearColors, (name) => `${name} keeps its colour`, expectClearColorKept),
  ...casesOf(processings, (name) => `the picture stays under ${name}`, expectKeptUnder),
  ...casesOf(bloomingCameras, (name) => `a HUD stays under ACES, with bloom on ${name}`, expectHudKept),
  ...casesOf(passTypes, (name) => `the picture stays under ACES beside ${name} pass`, expectKeptBesidePass),
  ...casesOf(effects, (name) => `under ACES, ${name} works on the plain picture`, expectEffectOnPlain),
};
