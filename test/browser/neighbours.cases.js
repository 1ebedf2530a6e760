// Beside Babylon's own pipelines and layers. A grey patch shows how often tone mapping ran; a halo above threshold 1, that bloom saw HDR.
import { above, equal, near, ok, samePicture } from "../support/expect.js";
import { pause } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const SETTINGS = { threshold: 1.3, knee: 0, intensity: 0.3, iterations: 2 };

async function lampAndPatch(lab) {
  const stage = await lab.stage(96, 64);
  Object.assign(stage.scene.imageProcessingConfiguration, {
    toneMappingEnabled: true,
    toneMappingType: 1,
    exposure: 1.5,
  });
  const lamp = stage.quad(stage.pbr(8), 24, 32);
  stage.quad(stage.pbr(0.15), 80, 32, 20);
  const bloom = stage.bloom(SETTINGS);
  const alone = await stage.bytes();
  above(alone.at(24, 41)[0], 40, "the halo");
  bloom.dispose();
  const expectAsAlone = async (what, share = 0.03) => {
    await stage.bytes();
    await pause(20);
    const picture = await stage.bytes();
    near(picture.at(80, 32)[0], alone.at(80, 32)[0], share, `the patch ${what}`);
    near(picture.at(24, 41)[0], alone.at(24, 41)[0], share, `the halo ${what}`);
    return picture;
  };
  return { stage, lamp, expectAsAlone };
}

function inOrder(oursFirst, stage, createOther) {
  const early = oursFirst && stage.bloom(SETTINGS);
  const other = createOther();
  return [early || stage.bloom(SETTINGS), other];
}

const cases = {};
for (const oursFirst of [true, false]) {
  const order = oursFirst ? "after ours" : "before ours";

  cases[`DefaultRenderingPipeline made ${order}, toggled and disposed`] = async (lab) => {
    const { stage, expectAsAlone } = await lampAndPatch(lab);
    const [bloom, other] = inOrder(
      oursFirst,
      stage,
      () => new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]),
    );
    await expectAsAlone("beside it");
    other.fxaaEnabled = true;
    await expectAsAlone("after its rebuild");
    bloom.filter = "kawase";
    await stage.bytes();
    bloom.filter = "dual";
    await expectAsAlone("after our rebuild");
    other.imageProcessingEnabled = false;
    other.imageProcessingEnabled = true;
    await expectAsAlone("after its image processing came back");
    other.dispose();
    await expectAsAlone("after it is gone");
  };

  cases[`SSAO2 with its prepass, made ${order}`] = async (lab) => {
    const { stage, lamp, expectAsAlone } = await lampAndPatch(lab);
    const [bloom, ssao] = inOrder(
      oursFirst,
      stage,
      () => new BABYLON.SSAO2RenderingPipeline("ssao", stage.scene, 0.5, [stage.camera]),
    );
    Object.assign(ssao, { totalStrength: 0, samples: 2, expensiveBlur: false });
    await expectAsAlone("beside it");
    ok(stage.scene.prePass, "the prepass to run");
    bloom.selection.add(lamp, { intensity: 0 });
    equal((await stage.bytes()).at(24, 41)[0], 0, "the halo of an excluded lamp");
    bloom.selection.clear();
    stage.scene.postProcessRenderPipelineManager.detachCamerasFromRenderPipeline("ssao", [stage.camera]);
    await expectAsAlone("after it is detached");
  };

  cases[`TAA made ${order}`] = async (lab) => {
    const { stage, expectAsAlone } = await lampAndPatch(lab);
    inOrder(oursFirst, stage, () => new BABYLON.TAARenderingPipeline("taa", stage.scene, [stage.camera]));
    await stage.settle();
    for (let frame = 0; frame < 60; frame++) stage.frame();
    await expectAsAlone("beside it", 0.12);
  };
}

export default {
  ...cases,

  async "GlowLayer adds its glow, and the rest stays as it is"(lab) {
    const { stage, expectAsAlone } = await lampAndPatch(lab);
    const glowing = stage.quad(stage.standard([0, 0, 0.8]), 56, 8, 6);
    new BABYLON.GlowLayer("glow", stage.scene, { blurKernelSize: 8 }).addIncludedOnlyMesh(glowing);
    stage.bloom({ ...SETTINGS, colorMode: "hdr" });
    above((await expectAsAlone("beside it")).at(56, 12)[2], 40, "its glow");
  },

  async "our place among a camera's passes survives our rebuilds, and the clear colour survives theirs"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    const plain = await stage.bytes();
    const first = new BABYLON.PassPostProcess("first", 1, stage.camera);
    const bloom = stage.bloom();
    new BABYLON.PassPostProcess("last", 1, stage.camera);
    for (const change of [
      { iterations: 1 },
      { enabled: false },
      { enabled: true },
      { filter: "gaussian", adaptive: true },
    ]) {
      bloom.configure(change);
      samePicture(await stage.bytes(), plain, 1, `the clear colour after ${JSON.stringify(change)}`);
      equal([stage.passNames()[0], stage.passNames().at(-1)], ["first", "last"], "the outer passes");
    }
    bloom.dispose();
    equal(
      [stage.camera._postProcesses.length, first._textureType],
      [2, 0],
      "the list's length and the first pass's own texture type",
    );
  },

  async "two pipelines on one camera tone-map once"(lab) {
    const { stage, expectAsAlone } = await lampAndPatch(lab);
    stage.bloom(SETTINGS);
    const second = stage.bloom({ threshold: 100 });
    await expectAsAlone("with both");
    second.enabled = false;
    await expectAsAlone("with the second off");
  },
};
