import { above, below, equal, near, ok, samePicture, throws } from "../support/expect.js";
import { GraphStage, withGraph } from "../support/graphStage.js";
import { Image } from "../support/image.js";
import { rejectShaders } from "../support/standIns.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const HALF_STEP = 0.004;

async function litStage(lab, options) {
  const stage = await lab.stage(96, 64, options);
  stage.quad(stage.raw([8, 4, 1]), 30, 40);
  stage.quad(stage.raw([0, 1, 3]), 90, 6);
  stage.quad(stage.raw(0.25), 60, 20, 20);
  return stage;
}

/** What a pipeline adds to the stage's picture, and that picture. The pipeline is gone afterwards. */
async function pipelinePictures(stage, options, effects = []) {
  const plain = await stage.floats();
  const bloom = stage.linearBloom(options);
  for (const effect of effects) bloom.stack.add(effect);
  const halo = (await stage.floats()).minus(plain);
  bloom.dispose();
  stage.camera.outputRenderTarget.dispose();
  stage.camera.outputRenderTarget = null;
  return { plain, halo };
}

function sameHalo(picture, { plain, halo }, what) {
  const size = halo.map((color) => color.map(Math.abs)).sum();
  above(size, 1, `the pipeline's halo ${what}`);
  const error = picture
    .minus(plain)
    .minus(halo)
    .map((color) => color.map(Math.abs));
  below(error.sum() / size, 0.01, `the error of the task's halo ${what}`);
}

const ownTargets = (stage) => stage.targets.filter(({ label }) => /^bloom ./.test(label));

const LOOKS = {
  "by default": () => ({}),
  "with the lens look": (stage) => ({
    tint: [1, 0.5, 0.25],
    anamorphic: 0.6,
    fringe: 0.01,
    dirtIntensity: 3,
    dirtTexture: stage.texture(Image.from(4, 4, (x, y) => [x / 3, y / 3, 0.5])),
  }),
  "with adaptation": () => ({ adaptive: true }),
  "when it conserves light": () => BabylonBloom.BloomPresets.filmic,
  "with the mobile preset": () => BabylonBloom.BloomPresets.mobile,
  "with compute shaders": () => ({ compute: true }),
};

const cases = {
  async "the fused effects draw as in a pipeline, also without the halo"(lab) {
    const stage = await litStage(lab);
    const { VignetteEffect, LensDistortionEffect, ChromaticAberrationEffect } = BabylonBloom;
    const effects = [VignetteEffect, LensDistortionEffect, ChromaticAberrationEffect].map(
      (Effect) => new Effect({ intensity: 0.4 }),
    );
    const withHalo = await pipelinePictures(stage, {}, effects);
    const without = await pipelinePictures(stage, { enabled: false }, effects);

    const graph = new GraphStage(stage);
    const task = graph.bloom();
    await graph.build();
    for (const effect of effects) task.stack.add(effect);
    sameHalo(await graph.next(), withHalo, "with effects");
    task.enabled = false;
    sameHalo(await graph.next(), without, "with effects alone");
  },

  async "rays and flares draw as in a pipeline, also without the halo"(lab) {
    const stage = await litStage(lab);
    const effects = [
      new BabylonBloom.StarEffect({ points: 5 }),
      new BabylonBloom.LensFlareEffect({ haloIntensity: 1 }),
    ];
    const withHalo = await pipelinePictures(stage, {}, effects);
    const without = await pipelinePictures(stage, { enabled: false }, effects);

    const graph = new GraphStage(stage);
    const task = graph.bloom();
    await graph.build();
    for (const effect of effects) task.stack.add(effect);
    sameHalo(await graph.floats(), withHalo, "with rays and flares");
    task.enabled = false;
    sameHalo(await graph.next(), without, "with them alone");
  },

  async "a change shows in the next frame without a rebuild, and a number makes nothing"(lab) {
    const stage = await litStage(lab);
    const numbers = { intensity: 0.2, iterations: 4, threshold: 1.5, anamorphic: -0.5, fringe: 0.01 };
    const byNumbers = await pipelinePictures(stage, numbers);
    const byFilter = await pipelinePictures(stage, { ...numbers, filter: "kawase", adaptive: true });
    const graph = new GraphStage(stage);
    const task = graph.bloom();
    await (await graph.build()).floats();

    const made = stage.watchCreations();
    task.configure(numbers);
    sameHalo(await graph.next(), byNumbers, "after new numbers");
    equal(made, { shaders: 0, targets: 0 }, "what the numbers made");
    task.configure({ filter: "kawase", adaptive: true });
    sameHalo(await graph.next(), byFilter, "after a new filter");
  },

  async "switched off, it hands the source on and holds no target"(lab) {
    const stage = await litStage(lab);
    const expected = await pipelinePictures(stage, {});
    const graph = new GraphStage(stage);
    const task = graph.bloom();
    task.disabled = true;
    await graph.build();

    for (const [name, off] of Object.entries({ disabled: true, enabled: false })) {
      task[name] = off;
      samePicture(await graph.next(), expected.plain, 0, `the picture with ${name} ${off}`);
      equal(ownTargets(stage).length, 0, "its targets");
      task[name] = !off;
      sameHalo(await graph.next(), expected, `after ${name} ${off}`);
    }
  },

  async "a multisampled source blooms, into an output without samples"(lab) {
    const stage = await litStage(lab);
    const expected = await pipelinePictures(stage, {});
    const graph = new GraphStage(stage, { samples: 4 });
    const task = graph.bloom();
    await graph.build();
    sameHalo(await graph.next(), expected, "of a multisampled source");
    equal(graph.graph.textureManager.getTextureDescription(task.outputTexture).options.samples, 1, "the samples");
  },

  async "the target can be a texture, the source itself, of another size, or the canvas"(lab) {
    const stage = await litStage(lab);
    const expected = await pipelinePictures(stage, {});
    const lit = expected.plain.minus(expected.halo.map((color) => color.map((value) => -value)));
    const drawInto = async (targetOf) => {
      stage.scene.frameGraph?.dispose();
      const graph = new GraphStage(stage);
      const task = graph.bloom();
      task.targetTexture = targetOf(graph, task);
      return graph.build();
    };

    sameHalo(await (await drawInto((graph) => graph.texture("own", { type: 2 }))).next(), expected, "in a texture");
    sameHalo(await (await drawInto((_, task) => task.sourceTexture)).next(), expected, "in the source");

    const half = await (await drawInto((graph) => graph.texture("half", { type: 2, percent: 50 }))).next();
    const shrunk = Image.from(48, 32, (x, y) => lit.sample((x + 0.5) / 48, (y + 0.5) / 32));
    below(half.errorAgainst(shrunk), HALF_STEP, "the error at half the size");

    await drawInto(() => BABYLON.backbufferColorTextureHandle);
    const bytes = lit.map((color) => color.map((value) => 255 * Math.min(1, value)));
    samePicture(stage.frame(), bytes, 1, "the canvas");
  },

  async "a float source blooms on a device that cannot filter it"(lab) {
    const stage = await litStage(lab, {});
    const expected = await pipelinePictures(stage, {});
    stage.engine.getCaps().textureFloatLinearFiltering = false;
    const graph = new GraphStage(stage, { type: BABYLON.Constants.TEXTURETYPE_FLOAT });
    graph.bloom().targetTexture = graph.texture("own", { type: 2 });
    sameHalo(await (await graph.build()).next(), expected, "of an unfiltered source");
  },

  async "adaptation moves at its pace, through a rebuild too"(lab) {
    const stage = await litStage(lab);
    stage.scene.useConstantAnimationDeltaTime = true;
    const wall = stage.quad(stage.raw(0.5), 48, 32, 200, 200, 10);
    const graph = new GraphStage(stage);
    const task = graph.bloom({ adaptive: true, debugView: "halo", threshold: 2 });
    const inLight = (await (await graph.build()).floats()).sum();

    wall.setEnabled(false);
    await graph.build();
    const soon = (await graph.next()).sum();
    task.adaptationSpeed = 1e4;
    const inDark = (await graph.next()).sum();
    above(inDark, 1.3 * inLight, "the halo in the dark");
    below(soon - inLight, 0.2 * (inDark - inLight), "the change in one frame");
  },

  async "resizing and rebuilding leak nothing, and disposing leaves nothing"(lab) {
    const stage = await litStage(lab, {});
    const { engine } = stage;
    const expected = await pipelinePictures(stage, { adaptive: true });
    const held = () => [stage.targets.length, engine.getLoadedTexturesCache().length, engine.postProcesses.length];
    const before = held();
    const graph = new GraphStage(stage);
    graph.bloom({ adaptive: true });
    await (await graph.build()).next();

    for (const size of [
      [50, 70],
      [7, 3],
      [96, 64],
    ]) {
      engine.setSize(...size);
      const picture = await (await graph.build()).next();
      equal([picture.width, picture.height], size, "the output's size");
    }
    const once = held();
    await (await graph.build()).next();
    equal(held(), once, "what is held after a rebuild");
    graph.graph.tasks[2].adaptationSpeed = 1e9;
    sameHalo(await graph.floats(), expected, "after resizing");

    graph.graph.dispose();
    equal(held(), before, "what is held after the graph is disposed");
  },

  async "a task that is disposed or left out gives its targets back"(lab) {
    const stage = await litStage(lab);
    const plain = await stage.floats();
    const graph = new GraphStage(stage);
    const task = graph.bloom();
    await (await graph.build()).next();
    above(ownTargets(stage).length, 0, "its targets");

    graph.graph.pausedExecution = true;
    for (let frame = 0; frame < 101; frame++) stage.draws();
    equal(ownTargets(stage).length, 0, "its targets once it has not run for long");

    await (await graph.build()).next();
    task.dispose();
    task.dispose();
    equal(ownTargets(stage).length, 0, "its targets once it is disposed");
    samePicture(await (await graph.build()).next(), plain, 0, "the picture through a disposed task");
  },

  async "without a shader that the driver rejects, the source still comes through, with one warning"(lab) {
    for (const mark of [/shares/, /sceneSize/]) {
      const stage = await litStage(lab, {});
      const plain = await stage.floats();
      rejectShaders(stage.engine, (code) => mark.test(code));
      const graph = new GraphStage(stage);
      graph.bloom();
      samePicture(await (await graph.build()).floats(), plain, 0, `the picture without ${mark}`);
      equal(lab.takeLogs().filter((message) => /babylon-bloom.*rejects/.test(message)).length, 1, "the warnings");
    }
  },

  async "what belongs to a camera is refused by name, and skipped in a profile"(lab) {
    const stage = await lab.stage();
    const graph = new GraphStage(stage);
    const task = graph.bloom();
    const pipeline = stage.bloom({ colorMode: "ldr", selectionOnly: true, intensity: 0.3, tint: [1, 0, 0] });
    const whole = pipeline.toProfile();
    const ofCamera = [
      "colorMode",
      "samples",
      "selectionOnly",
      "packedScene",
      "emissive",
      "transientTargets",
      "headroom",
    ];

    for (const name of [...ofCamera.filter((name) => name in whole.bloom), "selection"]) {
      const refusal = new RegExp(`no "${name}": that belongs to a camera`);
      throws(() => graph.bloom({ [name]: whole.bloom[name] }), refusal);
      throws(() => task.configure({ intensity: 9, [name]: whole.bloom[name] }), refusal);
    }
    throws(() => task.configure({ intensty: 1 }), /Did you mean "intensity"/);
    throws(() => (task.knee = NaN), /bloom\.knee must be a finite number/);
    equal(task.intensity, 0.5, "the intensity after the refusals");

    task.applyProfile(whole);
    const rest = Object.entries(whole.bloom).filter(([name]) => !ofCamera.includes(name));
    equal(task.toProfile(), { ...whole, bloom: Object.fromEntries(rest) }, "the task's profile");
  },

  async "effects that cannot run in it, and a missing source, are refused by name"(lab) {
    const stage = await lab.stage();
    const graph = new GraphStage(stage);
    const task = graph.bloom();
    throws(() => task.stack.add(new BabylonBloom.ColorAdjustEffect()), /"colorAdjust" cannot run.*display values/);
    throws(() => task.stack.add(new BabylonBloom.GaussianBlurEffect()), /"gaussianBlur" cannot run.*of its own/);
    equal(task.stack.size, 0, "the stack's size");
    throws(() => new BabylonBloom.PyramidBloomTask("bloom", stage.scene), /must be a FrameGraph, but is a Scene/);

    task.sourceTexture = undefined;
    throws(() => task.record(), /sourceTexture of the task "bloom" must be a texture handle/);
    task.sourceTexture = BABYLON.backbufferColorTextureHandle;
    throws(() => task.record(), /is the back buffer/);
  },

  async "a pipeline that meets a graph leaves the picture alone, names the task, and comes back"(lab) {
    const stage = await lab.stage();
    const { scene, camera, engine } = stage;
    const mesh = stage.quad(stage.pbr(4));
    stage.quad(stage.standard(0.5), 10, 10);
    const graph = new GraphStage(stage);
    const plain = await (await graph.build()).floats();
    Object.assign(scene, { frameGraph: null, activeCamera: camera });
    stage.bloom({ colorMode: "hdr" });
    const bloomed = await stage.bytes();

    scene.frameGraph = graph.graph;
    samePicture(await graph.next(), plain, 0, "the graph's picture");
    equal(
      lab.takeLogs().map((message) => /PyramidBloomTask/.test(message)),
      [true],
      "the warnings",
    );
    equal([stage.passNames(), ownTargets(stage)], [[], []], "the pipeline's passes and targets");
    engine.currentRenderPassId = camera.renderPassId;
    mesh.material.isReadyForSubMesh(mesh, mesh.subMeshes[0]);
    ok(!mesh.subMeshes[0].materialDefines.IMAGEPROCESSINGPOSTPROCESS, "plain materials in the camera's render pass");

    Object.assign(scene, { frameGraph: null, activeCamera: camera });
    samePicture(await stage.bytes(), bloomed, 0, "the pipeline's picture afterwards");
  },

  async "under snapshot rendering, a switch still shows"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has snapshots.");
    const stage = await litStage(lab, {});
    const graph = new GraphStage(stage);
    const task = graph.bloom({ debugView: "halo" });
    const lit = (await (await graph.build()).floats()).sum();

    stage.engine.snapshotRendering = true;
    for (let frame = 0; frame < 3; frame++) stage.draws();
    task.disabled = true;
    for (let frame = 0; frame < 3; frame++) equal((await graph.next()).at(60, 20), [0.25, 0.25, 0.25], "the source");
    task.disabled = false;
    for (let frame = 0; frame < 3; frame++) near((await graph.next()).sum(), lit, 0.001, "the halo");
  },
};

for (const [what, lookOf] of Object.entries(LOOKS)) {
  cases[`the first frame's halo is the pipeline's ${what}`] = async (lab) => {
    const stage = await litStage(lab);
    const look = lookOf(stage);
    const expected = await pipelinePictures(stage, look);
    const graph = new GraphStage(stage);
    graph.bloom(look);
    sameHalo(await (await graph.build()).next(), expected, what);
  };
}

export default withGraph(cases);
