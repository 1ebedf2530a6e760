// A Playground snippet that is run again loads the script build again. Both copies share Babylon's registries.
import { LAMP_ONLY, lampStage } from "../support/app.js";
import { equal, ok, samePicture, throws } from "../support/expect.js";
import { loadScript } from "../support/lab.js";

export const spoilsPage = true;

export default {
  async "either copy of the script build saves and parses, and a saved scene gets its pipeline once"(lab) {
    const stage = await lampStage(lab);
    const copies = [BabylonBloom];
    await loadScript("/dist/babylon-bloom.min.js");
    copies.push(BabylonBloom);
    let savedScene;

    for (const writer of copies) {
      const bloom = new writer.BloomRenderingPipeline("bloom", stage.scene, null, { ...LAMP_ONLY, referenceHeight: 0 });
      bloom.stack.add(new writer.VignetteEffect({ intensity: 0.6 }));
      const picture = await stage.bytes();
      const saved = JSON.stringify(bloom.serialize());
      savedScene = JSON.stringify(BABYLON.SceneSerializer.Serialize(stage.scene));
      bloom.dispose();

      for (const reader of copies) {
        const parsed = reader.BloomRenderingPipeline.Parse(JSON.parse(saved), stage.scene);
        ok(parsed.stack.get("vignette") instanceof reader.VignetteEffect, "an effect of the copy that parsed");
        samePicture(await stage.bytes(), picture, 0, "the parsed pipeline's picture");
        equal(JSON.stringify(parsed.serialize()), saved, "what it saves again");
        parsed.dispose();
      }
    }

    const loaded = await BABYLON.LoadSceneAsync(`data:${savedScene}`, stage.engine);
    const pipelines = loaded.postProcessRenderPipelineManager.supportedPipelines;
    equal(
      pipelines.map(({ stack }) => stack.get("vignette").intensity),
      [0.6],
      "the loaded pipelines' vignettes",
    );
  },

  async "two copies in one scene both draw, with a warning, and neither takes the other's effects"(lab) {
    const stage = await lampStage(lab);
    stage.lamp.material = stage.pbr(8);
    const first = stage.bloom(LAMP_ONLY);
    const picture = await stage.bytes();
    await loadScript("/dist/babylon-bloom.min.js");
    throws(
      () => first.stack.add(new BabylonBloom.VignetteEffect()),
      /"vignette" comes from a second copy of babylon-bloom/,
    );

    const second = stage.addCamera("second");
    stage.bloom(LAMP_ONLY, [second]);
    const logs = lab.takeLogs();
    ok(logs.length === 1 && /second copy of babylon-bloom/.test(logs[0]), `one warning, but got: ${logs}`);
    stage.scene.activeCamera = second;
    stage.quad(stage.pbr(0), 0, 0, 0.01).material.alpha = 0.5;
    samePicture(await stage.bytes(), picture, 0, "the second copy's picture");
  },

  async "a scene or camera of another copy of Babylon is refused by that name"(lab) {
    const stage = await lampStage(lab);
    const ours = BABYLON;
    await loadScript("/vendor/babylon-8/babylon.js");
    const scene = new BABYLON.Scene(new BABYLON.NullEngine());
    const camera = new BABYLON.TargetCamera("camera", BABYLON.Vector3.Zero(), scene);
    globalThis.BABYLON = ours;

    throws(() => new BabylonBloom.BloomRenderingPipeline("bloom", scene), /scene comes from another copy of Babylon/);
    throws(() => stage.bloom({}, [camera]), /camera of the pipeline comes from another copy of Babylon/);
  },
};
