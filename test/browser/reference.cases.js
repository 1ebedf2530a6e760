import { prefilter, referenceHalo } from "../reference/bloom.js";
import { below, equal, near, samePicture } from "../support/expect.js";
import { nightLights } from "../support/pictures.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const classic = {
  filter: "gaussian",
  scatter: 1,
  referenceHeight: 0,
  intensity: 1,
  threshold: 0.9,
  knee: 0.5,
  iterations: 4,
  downscaleLimit: 2,
  bicubic: true,
};

async function lights(lab, width = 128, height = 64) {
  const stage = await lab.stage(width, height);
  const input = nightLights(width, height);
  stage.show(input);
  return { stage, input, bloom: stage.linearBloom(classic) };
}

export default {
  async "agrees with the CPU reference within 1% over a spread of settings"(lab) {
    const { stage, input, bloom } = await lights(lab);
    const changes = [
      {},
      { bicubic: false },
      { threshold: 0, knee: 0, intensity: 0.3 },
      { threshold: 1.5, knee: 1, intensity: 2.5 },
      { threshold: 0.6, knee: 0, iterations: 1 },
      { iterations: 16, downscaleLimit: 1 },
      { iterations: 16, downscaleLimit: 7, bicubic: false },
      { scatter: 0.5 },
    ];
    for (const change of changes) {
      const settings = { ...classic, ...change };
      bloom.configure(settings);
      below(
        (await stage.floats()).minus(input).errorAgainst(referenceHalo(input, settings)),
        0.01,
        `the error with ${JSON.stringify(change)}`,
      );
    }
  },

  async "follows the viewport through a resize, down to an odd last level"(lab) {
    const { stage } = await lights(lab);
    await stage.floats();
    const input = nightLights(160, 96);
    stage.show(input);
    stage.camera.outputRenderTarget.resize({ width: 160, height: 96 });
    below((await stage.floats()).minus(input).errorAgainst(referenceHalo(input, classic)), 0.01, "the error");
  },

  async "skips the pyramid with no level or no intensity, and puts out the scene"(lab) {
    const { stage, input, bloom } = await lights(lab);
    await stage.floats();
    equal(
      stage.draws(),
      1 + 1 + 2 * 4 + 4 + 1,
      "the draws of scene, prefilter, four levels down and up, and composite",
    );
    for (const change of [{ intensity: 0 }, { iterations: 0 }, { downscaleLimit: 17 }]) {
      bloom.configure({ ...classic, ...change });
      samePicture(await stage.floats(), input, 0, JSON.stringify(change));
      equal(stage.draws(), 2, "the draws of scene and composite");
    }
  },

  async "shows what passes the threshold, and the halo alone"(lab) {
    const { stage, input, bloom } = await lights(lab);
    bloom.debugView = "halo";
    below((await stage.floats()).errorAgainst(referenceHalo(input, classic)), 0.01, "the halo view's error");
    bloom.debugView = "bright";
    near((await stage.floats()).sum(), 4 * prefilter(input, classic).sum(), 0.01, "the bright view's light");
  },

  async "is a chain of named post-processes, level by level"(lab) {
    const { stage, bloom } = await lights(lab);
    bloom.configure({ filter: "dual", iterations: 2 });
    await stage.bytes();
    const names = ["prefilter", "down 0", "down 1", "down 2", "up 1", "up 0", "composite"];
    equal(
      stage.passNames(),
      names.map((name) => `bloom ${name}`),
      "the passes",
    );
    equal(
      stage.camera._postProcesses.every((pass) => pass instanceof BABYLON.PostProcess),
      true,
      "their class",
    );
    equal(
      stage.scene.postProcessRenderPipelineManager.supportedPipelines.includes(bloom),
      true,
      "its place in the manager",
    );
  },
};
