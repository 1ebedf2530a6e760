// The ways in which apps come to have a pipeline.
import { hasHalo, LAMP_ONLY, lampStage } from "../support/app.js";
import { above, equal, near, ok, samePicture } from "../support/expect.js";
import { Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const pipelinesOf = (scene) => scene.postProcessRenderPipelineManager.supportedPipelines;
const softPixels = (picture) => picture.map(([red]) => +(red > 10 && red < 90)).sum();

export default {
  async "a pipeline made before any camera blooms on whichever is active"(lab) {
    const stage = await lampStage(lab);
    stage.camera.dispose();
    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", stage.scene);
    bloom.configure({ ...LAMP_ONLY, referenceHeight: 0 });
    equal(bloom.followActiveCamera, true, "followActiveCamera");

    const [first, second] = [stage.addCamera("first"), stage.addCamera("second")];
    const picture = await stage.bytes();
    ok(hasHalo(picture), "a halo on the first camera");

    stage.scene.activeCamera = second;
    samePicture(await stage.bytes(), picture, 0, "the second camera's picture");
    equal([bloom.cameras.map(({ name }) => name), stage.passNames(first)], [["second"], []], "what has bloom");

    second.dispose();
    samePicture(await stage.bytes(), picture, 0, "the picture once the active camera is disposed");
  },

  async "a pipeline on a utility layer's scene warns, and leaves the borrowed camera alone"(lab) {
    const stage = await lampStage(lab);
    const { utilityLayerScene } = new BABYLON.UtilityLayerRenderer(stage.scene);
    const plain = await stage.bytes();
    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", utilityLayerScene, null, LAMP_ONLY);
    await bloom.whenReadyAsync();

    samePicture(await stage.bytes(), plain, 0, "the picture");
    equal([bloom.cameras, stage.passNames()], [[], []], "the pipeline's cameras and the camera's passes");
    const logs = lab.takeLogs();
    ok(logs.length === 1 && /utility layer/.test(logs[0]), `one warning about the layer, but got ${logs}`);
  },

  async "followActiveCamera is off where there are cameras, and can be switched"(lab) {
    const stage = await lampStage(lab);
    const bloom = stage.bloom(LAMP_ONLY);
    equal(bloom.followActiveCamera, false, "followActiveCamera");
    const haloOnNewCamera = async () => {
      stage.scene.activeCamera = stage.addCamera("new");
      return hasHalo(await stage.bytes());
    };

    equal(await haloOnNewCamera(), false, "a halo without following");
    bloom.followActiveCamera = true;
    equal(hasHalo(await stage.bytes()), true, "a halo once it follows");
    equal(await haloOnNewCamera(), true, "a halo on the next camera");
    bloom.followActiveCamera = false;
    equal(await haloOnNewCamera(), false, "a halo once it follows no more");
  },

  async "isReady compiles for the camera that is about to be followed, and moves nothing"(lab) {
    const stage = await lampStage(lab);
    const bloom = Object.assign(stage.bloom(LAMP_ONLY, []), { followActiveCamera: true });
    const picture = await stage.bytes();
    const state = () => [bloom.cameras.map(({ name }) => name), stage.passNames(), stage.targets.length];
    const before = state();

    stage.scene.activeCamera = stage.addCamera("second");
    await bloom.whenReadyAsync();
    equal(state(), before, "the cameras, passes and targets after the question");
    samePicture(stage.frame(), picture, 0, "the second camera's first frame");
  },

  async "serialize saves followActiveCamera, and profiles do not"(lab) {
    const stage = await lampStage(lab);
    const { Parse } = BabylonBloom.BloomRenderingPipeline;
    for (const follows of [true, false]) {
      const bloom = Object.assign(stage.bloom(LAMP_ONLY), { followActiveCamera: follows });
      const saved = JSON.stringify(bloom.serialize());
      ok(!JSON.stringify(bloom.toProfile()).includes("followActiveCamera"), "no such key in a profile");
      bloom.dispose();

      const parsed = Parse(JSON.parse(saved), stage.scene);
      stage.scene.activeCamera = stage.addCamera("new");
      equal([parsed.followActiveCamera, hasHalo(await stage.bytes())], [follows, follows], "the property and the halo");
      parsed.dispose();
    }
  },

  async "samples follows what the canvas really does, however the engine was made"(lab) {
    const makers = lab.isWebGPU
      ? [[], [{ antialias: true }], [{ antialias: false }]].map(
          (args) => (canvas) => new BABYLON.WebGPUEngine(canvas, ...args),
        )
      : [[], [true], [false], [undefined, { antialias: false }]].map(
          (args) => (canvas) => new BABYLON.Engine(canvas, ...args),
        );
    const seen = new Set();

    for (const make of makers) {
      const engine = make(document.createElement("canvas"));
      await engine.initAsync?.();
      engine.setSize(32, 32);
      const stage = new Stage(engine);
      stage.quad(stage.raw(0.4), 16, 16, 16).rotation.z = 0.3;
      const plain = softPixels(await stage.bytes());
      const bloom = stage.bloom({ ...LAMP_ONLY, iterations: 1, colorMode: "ldr" });
      const withBloom = softPixels(await stage.bytes());
      engine.dispose();

      equal(bloom.samples, plain > 0 ? 4 : 1, `samples on a canvas with ${plain} soft pixels`);
      near(withBloom, plain, 0.3, "the soft pixels with bloom");
      seen.add(bloom.samples);
    }
    equal(seen.size, 2, "the kinds of canvas met");
  },

  async "the halo does not add up in an engine's only scene that never clears"(lab) {
    const stage = await lab.stage(64, 64, { preserveDrawingBuffer: true });
    stage.scene.autoClear = false;
    stage.quad(stage.standard(1), 44, 44);
    stage.bloom({ ...LAMP_ONLY, intensity: 0.3 });
    const first = await stage.bytes();
    above(first.at(44, 50)[0], 10, "the halo");

    for (let frame = 0; frame < 10; frame++) stage.draws();
    samePicture(stage.frame(), first, 1, "the picture ten frames later");
  },

  async "a pipeline that came in an asset container goes with it"(lab) {
    const stage = await lampStage(lab);
    const original = stage.bloom(LAMP_ONLY);
    await stage.settle();
    const saved = JSON.stringify(BABYLON.SceneSerializer.Serialize(stage.scene));
    original.dispose();
    const plain = await stage.bytes();
    const targets = stage.targets.length;

    for (const added of [true, false]) {
      const container = await BABYLON.LoadAssetContainerAsync(`data:${saved}`, stage.scene);
      if (added) {
        container.addAllToScene();
        stage.scene.activeCamera = container.cameras[0];
        await stage.settle();
        equal(pipelinesOf(stage.scene).length, 1, "the pipelines with the container");
        above(stage.passNames(container.cameras[0]).length, 0, "the passes of its camera");
        stage.scene.activeCamera = stage.camera;
      }
      container.dispose();
      samePicture(await stage.bytes(), plain, 0, "the picture afterwards");
      equal([pipelinesOf(stage.scene).length, stage.targets.length], [0, targets], "the pipelines and targets left");
    }
  },
};
