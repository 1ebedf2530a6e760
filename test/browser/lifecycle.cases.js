import { above, below, equal, ok, otherPicture, samePicture, throws } from "../support/expect.js";
import { seededRandom } from "../support/pictures.js";
import { pause } from "../support/stage.js";

export const alsoOnBabylon8 = true;

const STRONG = { threshold: 0.6, knee: 0, intensity: 1 };

export async function litStage(lab, width = 64, height = 64, options = {}) {
  const stage = await lab.stage(width, height, options);
  stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
  stage.quad(stage.standard(0.45), 8, 8, 16);
  const lamp = stage.quad(stage.standard(1), 44, 44);
  return Object.assign(stage, { lamp });
}

/** Makes WebGL report every program as unfinished for a few polls, as a real driver's background compiler would. */
function slowDownCompiles({ engine }) {
  if (engine.isWebGPU) return;
  const COMPLETION_STATUS_KHR = 0x91b1;
  const started = new WeakMap();
  const original = engine._gl.getProgramParameter.bind(engine._gl);
  engine.getCaps().parallelShaderCompile = { COMPLETION_STATUS_KHR };
  engine._gl.getProgramParameter = (program, name) => {
    if (name !== COMPLETION_STATUS_KHR) return original(program, name);
    if (!started.has(program)) started.set(program, performance.now());
    return performance.now() - started.get(program) > 60;
  };
}

function countObservers(...owners) {
  const observables = owners.flatMap((owner) =>
    Object.values(owner).filter((value) => value instanceof BABYLON.Observable),
  );
  return observables.reduce(
    (sum, { observers }) => sum + observers.filter((observer) => !observer._willBeUnregistered).length,
    0,
  );
}

const texelsOf = (stage) => stage.targets.reduce((sum, { width, height }) => sum + width * height, 0);

export default {
  async "no frame is blank or wrongly lit while shaders compile"(lab) {
    const stage = await litStage(lab);
    const plain = await stage.bytes();
    slowDownCompiles(stage);
    let bloom;
    const steps = {
      attach: () => (bloom = stage.bloom({ ...STRONG, iterations: 1 })),
      filter: () => bloom.configure({ filter: "kawase", bicubic: false, antiFlicker: true }),
      ldr: () => (bloom.colorMode = "ldr"),
      hdr: () => (bloom.colorMode = "hdr"),
      effect: () => bloom.stack.add(new BabylonBloom.GaussianBlurEffect({ iterations: 1, downSample: 1 })),
      off: () => bloom.stack.remove(bloom.stack.get("gaussianBlur")) && (bloom.enabled = false),
      on: () => (bloom.enabled = true),
      resize: () => stage.engine.setSize(64, 66),
      dispose: () => bloom.dispose(),
    };
    for (const [name, step] of Object.entries(steps)) {
      step();
      for (let done = false; !done; await pause(10)) {
        done = bloom.isReady();
        const picture = stage.frame();
        samePicture(picture.crop(4, 4, 6, 6), plain.crop(4, 4, 6, 6), 2, `the grey patch after "${name}"`);
        samePicture(picture.crop(2, 52, 6, 6), plain.crop(2, 52, 6, 6), 2, `the background after "${name}"`);
        if (done)
          equal(
            picture.at(44, 51)[0] > 70,
            !["off", "dispose"].includes(name),
            `whether there is a halo after "${name}"`,
          );
      }
    }
  },

  async "a drag-resize holds no more memory than its largest size, and odd sizes raise nothing"(lab) {
    const stage = await litStage(lab, 100, 100);
    stage.bloom();
    const first = await stage.bytes();
    const steady = texelsOf(stage);
    for (let size = 60; size < 100; size++) {
      stage.engine.setSize(size, size - 7);
      stage.draws();
      below(texelsOf(stage), steady, `the texels held at size ${size}`);
    }
    for (const [width, height] of [
      [1, 1],
      [2048, 2],
      [3, 500],
    ]) {
      stage.engine.setSize(width, height);
      stage.draws();
    }
    // WebGPU refuses an empty canvas, with or without a pipeline.
    const device = stage.engine._device;
    device?.pushErrorScope("validation");
    stage.engine.setSize(64, 0);
    stage.draws();
    ok(
      stage.targets.every(({ width, height }) => width > 0 && height > 0),
      "no target of ours to be empty",
    );
    stage.engine.setSize(100, 100);
    const refusal = device?.popErrorScope();
    samePicture(stage.frame(), first, 0, "the picture afterwards");
    if (device)
      ok(/Texture_MainDepthStencil_64x0/.test((await refusal)?.message), "the error to be about Babylon's own canvas");
  },

  async "twenty rounds of create and dispose leave nothing behind"(lab) {
    const stage = await litStage(lab);
    const { scene, engine, camera, lamp } = stage;
    const configuration = scene.imageProcessingConfiguration;
    const plain = await stage.bytes();
    const manager = scene.postProcessRenderPipelineManager;
    const census = async () => {
      // Babylon frees materials' old shaders at the end of a later frame.
      await pause(20);
      stage.frame();
      await pause(20);
      return {
        targets: stage.targets.length,
        passes: [engine.postProcesses.length, scene.postProcesses.length, camera._postProcesses.length],
        observers: countObservers(scene, engine, camera, lamp, configuration),
        pipelines: manager.supportedPipelines.length,
        configuration: [configuration.serialize(), Object.hasOwn(configuration, "prepareDefines"), scene.autoClear],
        components: scene._serializableComponents.length,
        renderPasses: engine.getRenderPassNames().filter(Boolean).length,
        shaders: Object.keys(engine._compiledEffects).length,
      };
    };
    const before = await census();
    for (let round = 0; round < 20; round++) {
      const bloom = stage.bloom({ ...STRONG, iterations: 1 });
      if (round % 10 === 0) bloom.selection.add(lamp);
      otherPicture(await stage.bytes(), plain, "bloom");
      bloom.dispose();
      bloom.dispose();
      samePicture(stage.frame(), plain, 0, "the first frame after dispose");
    }
    equal(await census(), before, "the census");
  },

  async "a pipeline can be changed or disposed from any of the scene's render events"(lab) {
    const stage = await lab.stage();
    const mesh = stage.quad(stage.pbr(4));
    const kept = stage.bloom();
    const alone = await stage.bytes();
    const disable = (bloom) => bloom.configure({ enabled: false }).isReady();
    for (const event of [
      "onBeforeRenderTargetsRender",
      "onBeforeCameraRender",
      "onBeforeRenderingGroup",
      "onAfterDrawPhase",
    ]) {
      for (const action of [disable, (bloom) => bloom.dispose()]) {
        const bloom = stage.bloom();
        bloom.selection.add(mesh);
        otherPicture(await stage.bytes(), alone, "a second pipeline");
        stage.scene[`${event}Observable`].addOnce(() => action(bloom));
        stage.frame();
        samePicture(await stage.bytes(), alone, 0, `the picture after ${event}`);
        equal(
          stage.passNames().filter((name) => !name.startsWith(`${kept.name} `)),
          [],
          "the passes left over",
        );
        bloom.dispose();
      }
    }
  },

  async "disposing after the scene is harmless, and a disposed pipeline says so"(lab) {
    const stage = await litStage(lab);
    const bloom = stage.bloom();
    bloom.selection.add(stage.lamp);
    await stage.bytes();
    stage.scene.dispose();
    equal(stage.targets.length, 0, "the targets left");
    bloom.dispose();
    await bloom.whenReadyAsync();
    throws(() => bloom.addCamera(stage.camera), /"bloom" is disposed/);
  },

  async "a seeded random walk ends with the picture of a fresh pipeline"(lab) {
    const stage = await litStage(lab);
    const other = stage.addCamera("other");
    const bloom = stage.bloom();
    const random = seededRandom(2024);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const choices = {
      enabled: [true, true, false],
      intensity: [0, 0.4, 1],
      iterations: [0, 2, 9],
      filter: ["dual", "gaussian"],
      resolution: ["half", "quarter"],
      colorMode: ["hdr", "ldr"],
      samples: [1, 4],
      anamorphic: [0, 0.5],
      referenceHeight: [0, 40, 300],
    };
    const moves = [
      ...Object.entries(choices).map(
        ([name, values]) =>
          () =>
            (bloom[name] = pick(values)),
      ),
      () => stage.engine.setSize(pick([33, 64, 90]), pick([31, 64])),
      () => (stage.scene.activeCamera = pick([stage.camera, other])),
      () => bloom[pick(["addCamera", "removeCamera"])](pick([stage.camera, other])),
      () => (bloom.selection.size ? bloom.selection.clear() : bloom.selection.add(stage.lamp)),
    ];
    await stage.bytes();
    for (let step = 0; step < 70; step++) {
      pick(moves)();
      if (random() < 0.6) stage.draws();
    }
    bloom.configure({ enabled: true, intensity: 0.7, iterations: 2 }).addCamera(stage.scene.activeCamera);
    bloom.selection.clear();
    const walked = await stage.bytes();
    const { bloom: settings } = bloom.toProfile();
    bloom.dispose();
    otherPicture(await stage.bytes(), walked, "bloom");
    stage.bloom(settings, [stage.scene.activeCamera]);
    samePicture(await stage.bytes(), walked, 0, "a fresh pipeline");
  },

  async "without float targets or float filtering it falls back to ldr, with one warning"(lab) {
    const stage = await litStage(lab);
    const reference = stage.bloom({ colorMode: "ldr", ...STRONG });
    const expected = await stage.bytes();
    reference.dispose();
    // Every WebGPU device has half floats, so there it only shows that the caps are heeded.
    const lacks = [
      { textureHalfFloatLinearFiltering: false, textureFloatLinearFiltering: false },
      { textureHalfFloatRender: false, textureFloatRender: false },
    ];
    for (const lack of lacks) {
      Object.assign(stage.engine.getCaps(), lack);
      const bloom = stage.bloom({ ...STRONG });
      const picture = await stage.bytes();
      below(picture.errorAgainst(expected), 0.08, "the error against float levels");
      above(picture.at(44, 51)[0], 70, "the halo");
      ok(
        stage.targets.every(({ texture }) => texture.type === 0),
        "8-bit targets",
      );
      const logs = lab.takeLogs();
      ok(logs.length === 1 && /falls back to colorMode "ldr"/.test(logs[0]), `one warning, but got ${logs}`);
      bloom.dispose();
    }
  },

  async "warns once about a frame graph"(lab) {
    const stage = await litStage(lab);
    stage.bloom();
    await stage.bytes();
    stage.scene.frameGraph = new BABYLON.FrameGraph(stage.scene);
    for (let frame = 0; frame < 3; frame++) stage.draws();
    equal(
      lab.takeLogs().map((message) => /frame graph/.test(message)),
      [true],
      "the warnings",
    );
  },

  async "bad values throw before anything changes, and finite ones are clamped"(lab) {
    const stage = await litStage(lab);
    const create = (...args) => new BabylonBloom.BloomRenderingPipeline("bloom", ...args);
    throws(() => create(stage.scene, undefined, { treshold: 1 }), /"treshold".*Did you mean "threshold"/);
    throws(() => create(stage.scene, stage.camera), /an array of cameras/);
    throws(() => create(stage.engine), /must be a scene/);
    equal(
      stage.scene.postProcessRenderPipelineManager.supportedPipelines.length,
      0,
      "the pipelines after failed constructors",
    );
    const bloom = create(stage.scene);
    equal(bloom.cameras.length, 1, "the default cameras");
    const before = bloom.toProfile();
    throws(
      () => bloom.configure({ knee: 0.1, intensity: NaN }),
      /bloom\.intensity must be a finite number of at least 0, but is NaN/,
    );
    throws(() => (bloom.filter = "gausian"), /one of "dual", "gaussian", "kawase".*Did you mean "gaussian"/);
    equal(bloom.toProfile(), before, "the settings");
    bloom.configure({ knee: 7, iterations: 2.6, samples: 999 });
    equal(
      [bloom.knee, bloom.iterations, bloom.samples],
      [1, 3, stage.engine.getCaps().maxMSAASamples],
      "the clamped values",
    );
  },
};
