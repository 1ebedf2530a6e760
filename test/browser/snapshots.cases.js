// WebGPU's snapshot rendering replays recorded draws, so every change of ours has to reach it.
import { hasHalo, LAMP_ONLY, lampStage } from "../support/app.js";
import { ok, samePicture } from "../support/expect.js";
import { toneMap } from "../support/keptStage.js";

export const backends = ["webgpu"];
export const sharesEngine = true;

const CHANGES = {
  nothing: () => {},
  iterations: (bloom) => (bloom.iterations = 4),
  intensity: (bloom) => (bloom.intensity = 0.4),
  tint: (bloom) => bloom.tint.set(1, 0.2, 0.2),
  "adaptation on": (bloom) => (bloom.adaptive = true),
  "adaptation off": (bloom) => (bloom.adaptive = false),
  "an effect": (bloom) => bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0.3 })),
  "its setting": (bloom) => (bloom.stack.get("vignette").intensity = 0.8),
  "its removal": (bloom) => bloom.stack.remove(bloom.stack.get("vignette")),
  "a selection": (bloom, stage) => bloom.selection.add(stage.patch, { intensity: 4 }),
  "no selection": (bloom) => bloom.selection.clear(),
  "compute on": (bloom) => (bloom.compute = true),
  "compute off": (bloom) => (bloom.compute = false),
  "a colour mode": (bloom) => (bloom.colorMode = "hdr"),
  disabling: (bloom) => (bloom.enabled = false),
  enabling: (bloom) => (bloom.enabled = true),
  disposal: (bloom) => bloom.dispose(),
};

async function expectSnapshotFollows(lab, type, change) {
  const stage = await lab.stage(64, 64, {});
  toneMap(stage);
  stage.scene.imageProcessingConfiguration.toneMappingType = type;
  stage.quad(stage.pbr([0.5, 0.3, 0.1]), 16, 32, 12);
  stage.quad(stage.pbr(4), 48, 32, 4);
  const bloom = stage.bloom({ threshold: 1.2 });
  await stage.settle();
  stage.engine.snapshotRenderingMode = 1;
  stage.engine.snapshotRendering = true;
  await stage.bytes();
  change(bloom, stage.scene.imageProcessingConfiguration);
  stage.draws();
  const seen = await stage.bytes();
  stage.engine.snapshotRendering = false;
  const expected = await stage.bytes();
  const at = (picture) => `${picture.at(16, 32)} / ${picture.at(24, 32)} / ${picture.at(54, 32)}`;
  samePicture(seen, expected, 3, `the picture (${at(seen)}, expected ${at(expected)})`);
}

const cases = {
  "a fast snapshot follows the threshold": (lab) => expectSnapshotFollows(lab, 2, (bloom) => (bloom.threshold = 0.3)),
  "a fast snapshot follows the exposure": (lab) =>
    expectSnapshotFollows(lab, 1, (_, processing) => (processing.exposure = 0.6)),
};
for (const mode of ["STANDARD", "FAST"]) {
  cases[`${mode.toLowerCase()} snapshots follow every change`] = async (lab) => {
    const stage = await lampStage(lab);
    const { engine } = stage;
    const expected = {};
    let bloom = stage.bloom(LAMP_ONLY);
    for (const [name, change] of Object.entries(CHANGES)) {
      change(bloom, stage);
      expected[name] = await stage.bytes();
    }
    ok(hasHalo(expected.nothing), "a halo without snapshots");

    bloom = stage.bloom(LAMP_ONLY);
    await stage.settle();
    engine.snapshotRenderingMode = BABYLON.Constants[`SNAPSHOTRENDERING_${mode}`];
    engine.snapshotRendering = true;
    try {
      for (const [name, change] of Object.entries(CHANGES)) {
        change(bloom, stage);
        await stage.settle();
        for (let frame = 0; frame < 4; frame++) samePicture(stage.frame(), expected[name], 1, `frames after ${name}`);
        ok(engine.snapshotRendering, `snapshots to be on after ${name}`);
        if (name === "nothing") ok(engine._snapshotRendering.play, "a steady frame to be replayed");
      }
    } finally {
      engine.snapshotRendering = false;
      engine.snapshotRenderingMode = BABYLON.Constants.SNAPSHOTRENDERING_STANDARD;
    }
  };
}

export default cases;
