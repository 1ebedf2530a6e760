// A Playground snippet that is run again loads the script build again. Both copies share Babylon's registries.
import { LAMP_ONLY, lampStage } from "../support/app.js";
import { equal, ok, samePicture } from "../support/expect.js";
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
};
