// "auto" under image processing, beside other pipelines, in effects and in saved files.
import { drawables } from "../gallery/drawables.js";
import { Hanging, PAINT } from "../gallery/hanging.js";
import { lampStage } from "../support/app.js";
import { above, below, equal, near, otherPicture, samePicture } from "../support/expect.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const OUT_OF_REACH = { threshold: 100, knee: 0 };
const ACES = { toneMappingEnabled: true, toneMappingType: 1, exposure: 1.4 };

const distance = (color, other) => Math.max(...color.map((value, channel) => Math.abs(value - other[channel])));

function gradingOf(scene) {
  const corner = (index) => [40 + 200 * (index & 1), 90 * (index & 2), 20 + 40 * (index & 4), 255];
  const table = Uint8Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap(corner));
  const texture = new BABYLON.RawTexture3D(table, 2, 2, 2, BABYLON.Constants.TEXTUREFORMAT_RGBA, scene, false, false);
  // With anisotropic filtering llvmpipe does not interpolate a 3D texture, and the paint would lie on a step.
  return Object.assign(texture, { wrapU: 0, wrapV: 0, wrapR: 0, anisotropicFilteringLevel: 1 });
}

const processings = {
  exposure: () => ({ exposure: 0.6 }),
  "standard tone mapping": () => ({ toneMappingEnabled: true, contrast: 1.2 }),
  ACES: () => ACES,
  "neutral tone mapping": () => ({ toneMappingEnabled: true, toneMappingType: 2 }),
  grading: (scene) => ({ colorGradingTexture: gradingOf(scene), colorGradingEnabled: true }),
};

async function expectProcessedOnce(lab, settingsFor) {
  const stage = await lab.stage();
  const { scene } = stage;
  scene.clearColor.set(0.2, 0.3, 0.4, 1);
  Object.assign(scene.imageProcessingConfiguration, settingsFor(scene));
  const surfaces = [stage.standard(PAINT), stage.pbr([0.3, 0.1, 0.02]), stage.pbr([3, 1.5, 0.5]), stage.pbr(8)];
  surfaces.forEach((material, index) => stage.quad(material, 8 + 16 * index, 8, 16));
  const plain = await stage.bytes();

  const bloom = stage.bloom(OUT_OF_REACH);
  const auto = await stage.bytes();
  samePicture(auto.crop(0, 0, 64, 16), plain.crop(0, 0, 64, 16), 2, "the surfaces, against the plain picture");
  samePicture(auto, plain, 2, "the clear colour, against the plain picture");
  bloom.colorMode = "hdr";
  // "hdr" grades the clear colour too.
  const height = scene.imageProcessingConfiguration.colorGradingEnabled ? 16 : 64;
  const hdr = await stage.bytes();
  samePicture(auto.crop(0, 0, 64, height), hdr.crop(0, 0, 64, height), 2, 'the picture, against "hdr"');
}

/** A lamp, a grey surface, a see-through one and a `ShaderMaterial`, under tone mapping. */
async function mixedStage(lab) {
  const stage = await lab.stage();
  stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
  Object.assign(stage.scene.imageProcessingConfiguration, ACES);
  stage.quad(stage.pbr(8));
  stage.quad(stage.standard(0.5), 8, 8);
  stage.quad(stage.standard(PAINT), 56, 8).material.alpha = 0.5;
  stage.quad(stage.raw(0.3), 8, 56);
  return stage;
}

const linearMakers = {
  "Babylon's HDR pipeline": ({ scene, camera }) => {
    const pipeline = new BABYLON.DefaultRenderingPipeline("default", true, scene, [camera]);
    return () => pipeline.dispose();
  },
  "applyByPostProcess set by the user": ({ scene }) => {
    scene.imageProcessingConfiguration.applyByPostProcess = true;
    return () => (scene.imageProcessingConfiguration.applyByPostProcess = false);
  },
};

async function expectAsHdrBeside(lab, makeLinear) {
  const stage = await mixedStage(lab);
  const bloom = stage.bloom({ intensity: 0.1 });
  const alone = await stage.bytes();

  const undo = makeLinear(stage);
  const auto = await stage.bytes();
  bloom.colorMode = "hdr";
  samePicture(auto, await stage.bytes(), 1, 'the picture, against "hdr"');
  otherPicture(auto.crop(4, 52, 8, 8), alone.crop(4, 52, 8, 8), "the ShaderMaterial, whose colour now counts as light");

  bloom.colorMode = "auto";
  await stage.bytes();
  undo();
  samePicture(await stage.bytes(), alone, 1, "the picture afterwards");
}

/** An effect that turns what is within 2% of `value` green, and all else black. */
function detector(value) {
  return new BabylonBloom.ShaderEffect("detector", {
    parameters: { wanted: value },
    glsl: `void main() {
      float seen = texture2D(textureSampler, vUV).r;
      gl_FragColor = vec4(0.0, step(abs(seen / wanted - 1.0), 0.02), 0.0, 1.0); }`,
    wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
      let seen = textureSample(textureSampler, textureSamplerSampler, input.vUV).r;
      fragmentOutputs.color = vec4f(0.0, step(abs(seen / uniforms.wanted - 1.0), 0.02), 0.0, 1.0); }`,
  });
}

const casesOf = (table, title, run) =>
  Object.fromEntries(Object.entries(table).map(([name, entry]) => [title(name), (lab) => run(lab, entry)]));

export default {
  ...casesOf(processings, (name) => `${name} applies once`, expectProcessedOnce),
  ...casesOf(linearMakers, (name) => `with ${name}, "auto" does what "hdr" does`, expectAsHdrBeside),

  async "under tone mapping, what Babylon does not process is as plain or like a StandardMaterial"(lab) {
    const { sprite, "background layer": layer } = drawables.exhibits;
    const exhibits = {
      StandardMaterial: (tile) => tile.quad(tile.stage.standard(PAINT)),
      ShaderMaterial: (tile) => tile.quad(tile.stage.raw(PAINT)),
      sprite,
      layer,
    };
    const hanging = await Hanging.of(lab, { exhibits });
    Object.assign(hanging.stage.scene.imageProcessingConfiguration, ACES);
    const plain = await hanging.picture();
    hanging.stage.bloom(OUT_OF_REACH);
    const picture = await hanging.picture();

    const colorOf = (name, source) => hanging.tiles.get(name).cutFrom(source).at(12, 12);
    for (const name of Object.keys(exhibits)) {
      const allowed = [colorOf(name, plain), colorOf("StandardMaterial", plain)];
      below(Math.min(...allowed.map((color) => distance(colorOf(name, picture), color))), 2, `the error of ${name}`);
    }
  },

  async "a material with image processing of its own keeps its look where the scene's is neutral"(lab) {
    const stage = await lab.stage();
    const materials = [stage.standard(PAINT), stage.pbr([0.3, 0.1, 0.02]), stage.pbr([3, 1.5, 0.5])];
    materials.forEach((material, index) => stage.quad(material, 8 + 16 * index, 8, 16));
    const unprocessed = await stage.bytes();
    for (const material of materials)
      material.imageProcessingConfiguration = Object.assign(new BABYLON.ImageProcessingConfiguration(), ACES);
    const plain = await stage.bytes();
    otherPicture(plain, unprocessed, "the materials' own look");

    stage.bloom(OUT_OF_REACH);
    samePicture(await stage.bytes(), plain, 2, "the picture");
  },

  async "materials with a copy of the scene's image processing, as loaded ones have, get it once and glow in full"(
    lab,
  ) {
    const stage = await mixedStage(lab);
    const bloom = stage.bloom({ intensity: 0.1 });
    const shared = await stage.bytes();
    bloom.dispose();

    for (const material of stage.scene.materials)
      material.imageProcessingConfiguration &&= stage.scene.imageProcessingConfiguration.clone();
    stage.bloom({ intensity: 0.1 });
    samePicture(await stage.bytes(), shared, 1, "the picture");
  },

  async "with the scene's image processing switched off, the picture stays and bright lights glow in full"(lab) {
    const stage = await mixedStage(lab);
    stage.scene.imageProcessingConfiguration.isEnabled = false;
    const plain = await stage.bytes();
    const bloom = stage.bloom(OUT_OF_REACH);
    samePicture(await stage.bytes(), plain, 2, "the picture");

    bloom.threshold = 1.5;
    above((await stage.bytes()).at(32, 40)[0], plain.at(32, 40)[0] + 40, "the halo of light beyond white");
  },

  async "effects see linear light before tone mapping, and display values after it"(lab) {
    const stage = await lab.stage();
    stage.scene.imageProcessingConfiguration.exposure = 0.1;
    stage.quad(stage.standard(0.5), 16, 32, 16);
    stage.quad(stage.pbr(8), 48, 32, 16);
    const bloom = stage.bloom(OUT_OF_REACH);
    const shown = (light) => (0.1 * light) ** (1 / 2.2);
    const seenAt = {
      beforeTransparent: [0.5 ** 2.2, 8],
      beforeBloom: [0.5 ** 2.2, 8],
      afterToneMapping: [shown(0.5 ** 2.2), shown(8)],
    };

    for (const [point, values] of Object.entries(seenAt)) {
      const effect = detector(1);
      bloom.stack.add(effect, point);
      for (const [index, value] of values.entries()) {
        effect.wanted = value;
        const picture = await stage.bytes();
        const found = [16, 48].map((x) => picture.at(x, 32)[1] > 50);
        equal(found, [index === 0, index === 1], `where ${point} sees ${value}`);
      }
      bloom.stack.remove(effect);
    }
  },

  async "a TAA that has settled keeps its picture when bloom comes and goes"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    stage.quad(stage.standard(PAINT), 32, 32, 24);
    const { TEXTURETYPE_HALF_FLOAT } = BABYLON.Constants;
    new BABYLON.TAARenderingPipeline("taa", stage.scene, [stage.camera], TEXTURETYPE_HALF_FLOAT);
    const flatParts = async () => {
      const picture = await stage.bytes();
      return [...picture.at(32, 32), ...picture.at(4, 4)];
    };
    await stage.settle();
    for (let frame = 0; frame < 100; frame++) stage.frame();
    const plain = await flatParts();
    near(plain[0], 255 * PAINT[0], 0.02, "the settled red");

    for (const colorMode of ["auto", "hdr"]) {
      const bloom = stage.bloom({ ...OUT_OF_REACH, colorMode });
      below(distance(await flatParts(), plain), 2, `the change on attaching in ${colorMode}`);
      bloom.dispose();
      below(distance(await flatParts(), plain), 2, `the change on leaving ${colorMode}`);
    }
  },

  async "it is the default, and a saved file that names a mode opens with it"(lab) {
    const stage = await lab.stage();
    const { BloomRenderingPipeline } = BabylonBloom;
    const bloom = stage.bloom();
    equal(bloom.colorMode, "auto", "the default");

    for (const colorMode of ["hdr", "ldr", "linear", "auto"]) {
      const source = stage.bloom({ colorMode });
      const [saved, profile] = JSON.parse(JSON.stringify([source.serialize(), source.toProfile()]));
      source.dispose();
      const parsed = BloomRenderingPipeline.Parse(saved, stage.scene, "");
      bloom.applyProfile(profile);
      equal([parsed.colorMode, bloom.colorMode], [colorMode, colorMode], "the modes of the pipeline and the profile");
      parsed.dispose();
    }

    const released = await (await fetch("/test/fixtures/pipeline.v1.json")).json();
    stage.quad(stage.standard(1));
    equal(BloomRenderingPipeline.Parse(released, stage.scene, "").colorMode, "hdr", "the mode of a released file");
    above(lab.takeLogs().length, 0, "the warnings about that file's own effect and mesh");
  },

  async "an image-processing pass that takes gamma values keeps its picture, before the bloom or after it"(lab) {
    const stage = await lampStage(lab);
    const { camera, engine } = stage;
    const configuration = Object.assign(new BABYLON.ImageProcessingConfiguration(), { contrast: 1.3 });
    const grading = new BABYLON.ImageProcessingPostProcess("grading", 1, camera, 1, engine, false, 0, configuration);
    grading.fromLinearSpace = false;
    const plain = await stage.bytes();

    stage.bloom(OUT_OF_REACH);
    samePicture(await stage.bytes(), plain, 2, "the picture with the pass first");
    camera.detachPostProcess(grading);
    camera.attachPostProcess(grading);
    samePicture(await stage.bytes(), plain, 2, "the picture with the pass last");
  },

  async "an opaque canvas keeps a clear colour whose alpha is 0"(lab) {
    const stage = await lampStage(lab, lab.isWebGPU ? { premultipliedAlpha: false } : { alpha: false });
    stage.scene.clearColor.a = 0;
    const plain = await stage.bytes();

    stage.bloom(OUT_OF_REACH);
    samePicture(await stage.bytes(), plain, 2, "the picture");
  },
};
