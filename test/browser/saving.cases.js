import { above, contains, equal, near, ok, otherPicture, samePicture, throws } from "../support/expect.js";
import { pause, Stage } from "../support/stage.js";

export const sharesEngine = true;

const fixture = async (name) => (await fetch(`/test/fixtures/${name}`)).text();
const throughJson = (value) => JSON.parse(JSON.stringify(value));

function dirtUrl() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 4, height: 4 });
  Object.assign(canvas.getContext("2d"), { fillStyle: "#f80" }).fillRect(0, 0, 2, 4);
  return canvas.toDataURL();
}

/** Two meshes of one id, of which the second is selected, under a look that uses a bit of everything. */
async function dressedStage(lab) {
  const stage = await lab.stage();
  stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
  Object.assign(stage.scene.imageProcessingConfiguration, { toneMappingEnabled: true, exposure: 1.3 });
  stage.quad(stage.standard(0.5), 10, 10, 16);
  const lamp = stage.quad(stage.standard([0.6, 0.5, 0.9]), 40, 40);
  const plain = await stage.bytes();
  const bloom = stage.bloom({
    tint: new BABYLON.Color3(1, 0.6, 0.3),
    dirtTexture: new BABYLON.Texture(dirtUrl(), stage.scene),
    dirtIntensity: 3,
  });
  bloom.selection.add(lamp, { intensity: 3, color: new BABYLON.Color3(0.5, 1, 1) });
  bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0.4, center: new BABYLON.Vector2(0.6, 0.5) }));
  bloom.stack.add(new BabylonBloom.GaussianBlurEffect({ iterations: 1 }), "afterToneMapping");
  return { stage, bloom, plain, dressed: await stage.bytes() };
}

async function load(stage, saved) {
  const scene = await BABYLON.LoadSceneAsync(`data:${JSON.stringify(saved)}`, stage.engine);
  const loaded = Object.assign(Object.create(Stage.prototype), stage, {
    scene,
    pipelines: scene.postProcessRenderPipelineManager.supportedPipelines,
  });
  // Babylon does not save a TargetCamera as one.
  const { mode, orthoLeft, orthoRight, orthoTop, orthoBottom } = stage.camera;
  Object.assign(scene.activeCamera, { mode, orthoLeft, orthoRight, orthoTop, orthoBottom });
  await loaded.bytes();
  return loaded;
}

export default {
  async "a profile carries a look to another pipeline, and is not changed by it"(lab) {
    const { stage, bloom, dressed } = await dressedStage(lab);
    const profile = throughJson(bloom.toProfile());
    const text = JSON.stringify(profile);
    const [lamp] = bloom.selection;
    bloom.dispose();
    const fresh = stage.bloom({ intensity: 0.01 });
    fresh.selection.add(lamp, { intensity: 3, color: [0.5, 1, 1] });
    fresh.stack.add(new BabylonBloom.VignetteEffect());
    fresh.stack.add(new BabylonBloom.GaussianBlurEffect(), "afterToneMapping");
    fresh.applyProfile(profile);
    samePicture(await stage.bytes(), dressed, 0, "the picture");
    fresh.tint.r = 0;
    equal(JSON.stringify(profile), text, "the profile");
    const textures = stage.scene.textures.length;
    fresh.applyProfile({ bloom: { dirtTexture: null } });
    equal(stage.scene.textures.length, textures - 1, "the textures once the loaded one is unused");
  },

  async "a bad profile applies nothing, and an absent effect gets one warning"(lab) {
    const { bloom } = await dressedStage(lab);
    const before = bloom.toProfile();
    throws(
      () => bloom.applyProfile({ bloom: { intensity: 2 }, effects: { vignette: { rounded: 3 } } }),
      /effects\.vignette\.rounded must be true or false/,
    );
    throws(() => bloom.applyProfile({ version: 2, bloom: { intensity: 2 } }), /version is 2/);
    equal(bloom.toProfile(), before, "the settings");
    bloom.applyProfile({ bloom: { intensity: 2 }, effects: { edgeDetection: { edgeOnly: 1 } } });
    equal(
      [bloom.intensity, lab.takeLogs().map((message) => /not on the stack: "edgeDetection"/.test(message))],
      [2, [true]],
      "the intensity and warnings",
    );
  },

  async "serialize and Parse restore the same picture"(lab) {
    const { stage, bloom, dressed, plain } = await dressedStage(lab);
    otherPicture(dressed, plain, "the look");
    const saved = throughJson(bloom.serialize());
    bloom.dispose();
    throws(() => BabylonBloom.BloomRenderingPipeline.Parse({ ...saved, version: 2 }, stage.scene, ""), /version is 2/);
    throws(
      () => BabylonBloom.BloomRenderingPipeline.Parse({ ...saved, selection: 3 }, stage.scene, ""),
      /pipeline\.selection must be an array/,
    );
    equal(
      stage.scene.postProcessRenderPipelineManager.supportedPipelines.length,
      0,
      "the pipelines after failed parses",
    );
    stage.pipelines.push(BabylonBloom.BloomRenderingPipeline.Parse(saved, stage.scene, ""));
    samePicture(await stage.bytes(), dressed, 0, "the picture");
  },

  async "a saved scene loads with its bloom, and without the library at its plain brightness"(lab) {
    const { stage, dressed, plain } = await dressedStage(lab);
    const saved = throughJson(BABYLON.SceneSerializer.Serialize(stage.scene));
    const loaded = await load(stage, saved);
    equal(loaded.pipelines.length, 1, "the loaded pipelines");
    samePicture(await loaded.bytes(), dressed, 1, "the picture with the library");
    // All that the library adds to a loader is the reader of this key.
    samePicture(
      await (await load(stage, { ...saved, babylonBloom: undefined })).bytes(),
      plain,
      1,
      "the picture without it",
    );
  },

  async "the version 1 sample files open whole"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard(0.5), 10, 10);
    stage.quad(stage.standard(0.8));
    const saved = JSON.parse(await fixture("pipeline.v1.json"));
    const bloom = BabylonBloom.BloomRenderingPipeline.Parse(saved, stage.scene, "");
    stage.pipelines.push(bloom);
    equal(
      lab.takeLogs().map((message) => /"scanlines".* is not restored/.test(message)),
      [true],
      "the warnings",
    );
    await stage.settle();
    const again = throughJson(bloom.serialize());
    for (const key of ["name", "bloom", "cameras", "effects", "selection"]) contains(again[key], saved[key], key);
    equal([bloom.dirtTexture.getSize().width, bloom.animations.length], [4, 1], "the dirt's width and the animations");
    above((await stage.bytes()).sum(), 0, "the picture's light");

    const text = await fixture("profile.v1.json");
    bloom.applyProfile(BabylonBloom.parseProfile(text));
    contains(bloom.toProfile(), JSON.parse(text), "the profile");

    const loaded = await load(stage, JSON.parse(await fixture("scene.v1.babylon")));
    equal(
      [loaded.pipelines[0].selection.size, loaded.pipelines[0].stack.size],
      [1, 2],
      "the scene's selection and stack",
    );
    near(loaded.scene.imageProcessingConfiguration.exposure, 1.3, 0, "its exposure");
  },

  async "the Inspector's file, preset and reset controls work"(lab) {
    const { stage, bloom } = await dressedStage(lab);
    const control = (label) => bloom.inspectableCustomProperties.find((entry) => entry.label === label);
    const usersDirt = bloom.dirtTexture;
    control("Dirt texture").fileCallback(
      new File([await (await fetch(dirtUrl())).blob()], "dirt.png", { type: "image/png" }),
    );
    while (bloom.dirtTexture === usersDirt) await pause(5);
    await stage.settle();
    ok(bloom.dirtTexture.isReady() && usersDirt.isReady(), "the picked texture to load, and the user's to stay");

    const { Download } = BABYLON.Tools;
    const savedFile = await new Promise(
      (resolve) => ((BABYLON.Tools.Download = resolve), control("Save profile").callback()),
    );
    BABYLON.Tools.Download = Download;
    const before = bloom.toProfile();
    bloom[control("Preset").propertyName] = "filmic";
    bloom[control("Preset").propertyName] = "mobile";
    equal(
      [bloom.mode, bloom.resolution, bloom[control("Preset").propertyName]],
      ["additive", "quarter", "mobile"],
      "the last preset",
    );
    control("Reset").callback();
    equal(
      [bloom.resolution, bloom.dirtTexture, bloom.stack.get("vignette").intensity],
      ["half", null, 0.3],
      "the defaults",
    );
    control("Load profile").fileCallback(new File(["{ nope"], "broken.json"));
    control("Load profile").fileCallback(new File([savedFile], "look.json"));
    while (bloom.dirtTexture === null) await pause(5);
    equal(bloom.toProfile(), before, "the loaded look");
    equal(
      lab.takeLogs().map((message) => /"broken.json" is not loaded.*line 1/.test(message)),
      [true],
      "the errors",
    );
    await stage.settle();
  },
};
