// Babylon's manager switches a neighbour's effects by the places that they had in the camera's list.
import { hasHalo, LAMP_ONLY, lampStage } from "../support/app.js";
import { equal, ok } from "../support/expect.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

function addGreyPipeline({ engine, scene, camera }) {
  const pipeline = new BABYLON.PostProcessRenderPipeline(engine, "theirs");
  const passes = {
    first: new BABYLON.PassPostProcess("first", 1, null, undefined, engine),
    grey: new BABYLON.BlackAndWhitePostProcess("grey", 1, null, undefined, engine),
  };
  for (const [name, pass] of Object.entries(passes))
    pipeline.addEffect(new BABYLON.PostProcessRenderEffect(engine, name, () => pass));
  scene.postProcessRenderPipelineManager.addPipeline(pipeline);
  scene.postProcessRenderPipelineManager.attachCamerasToRenderPipeline("theirs", camera);
}

const cases = {};
for (const oursFirst of [true, false]) {
  const order = oursFirst ? "after ours" : "before ours";

  cases[`the manager disables and enables the effects of a pipeline made ${order}`] = async (lab) => {
    const stage = await lampStage(lab);
    const manager = stage.scene.postProcessRenderPipelineManager;
    const early = oursFirst && stage.bloom(LAMP_ONLY);
    await stage.settle();
    addGreyPipeline(stage);
    const bloom = early || stage.bloom(LAMP_ONLY);
    const expectGrey = async (grey, when) => {
      const [red, , blue] = (await stage.bytes()).at(2, 60);
      const theirs = stage.passNames().filter((name) => !name.startsWith("bloom"));
      equal([red === blue, theirs], [grey, grey ? ["first", "grey"] : ["first"]], `greyness and their passes ${when}`);
    };
    const changes = {
      nothing: () => {},
      "more levels": () => (bloom.iterations = 4),
      "fewer levels": () => (bloom.iterations = 1),
      disabling: () => (bloom.enabled = false),
      enabling: () => bloom.configure({ enabled: true, iterations: 2 }),
      disposal: () => bloom.dispose(),
    };
    equal(hasHalo(await stage.bytes()), true, "whether there is a halo");

    for (const [name, change] of Object.entries(changes)) {
      manager.disableEffectInPipeline("theirs", "grey", stage.camera);
      change();
      await expectGrey(false, `when disabled over ${name}`);
      manager.enableEffectInPipeline("theirs", "grey", stage.camera);
      await expectGrey(true, `when enabled after ${name}`);
      manager.enableEffectInPipeline("theirs", "grey", stage.camera);
      await expectGrey(true, `when enabled twice after ${name}`);
    }
  };
}

cases["a camera may have the name of an array's method"] = async (lab) => {
  const stage = await lab.stage();
  stage.camera.name = "map";
  stage.quad(stage.standard(1));
  stage.bloom();
  ok((await stage.bytes()).at(32, 40)[0] > 0, "a halo");
};

export default cases;
