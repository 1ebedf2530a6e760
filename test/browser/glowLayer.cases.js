// Every scene is drawn plain, under Babylon's GlowLayer and under BloomGlowLayer, with the same calls on both.
import { above, below, equal, near, ok, samePicture, throws } from "../support/expect.js";
import { addLayer, CELL, halos, lampIn, lampRow, rowStage } from "../support/glowStage.js";
import { Image } from "../support/image.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const { Color3, Color4 } = globalThis.BABYLON ?? {};

const flatTexture = (stage, color) => stage.texture(Image.from(2, 2, () => color));

/** Runs `steps` on both classes. After each step, the cells that it returns must glow, and the halos must agree. */
async function compare(stage, options, ...steps) {
  const plain = await stage.bytes("#204060");
  const results = [];
  for (const Layer of [BABYLON.GlowLayer, BabylonBloom.BloomGlowLayer]) {
    const layer = new Layer("glow", stage.scene, options);
    const found = [];
    for (const step of steps) {
      const glowing = step(layer);
      found.push({ glowing, halos: halos(await stage.bytes("#204060"), plain) });
    }
    results.push(found);
    layer.dispose();
  }
  samePicture(await stage.bytes("#204060"), plain, 0, "the picture after dispose");

  // A neighbour's halo and rounding may leave this much in a cell.
  const NOISE = 600;
  results[0].forEach(({ glowing, halos: expected }, step) =>
    expected.forEach((channels, cell) => {
      equal(Math.max(...channels) > NOISE, glowing.includes(cell), `GlowLayer's glow in cell ${cell}, step ${step}`);
      channels.forEach((theirs, channel) => {
        const ours = results[1][step].halos[cell][channel];
        const what = `our halo in cell ${cell}, channel ${channel}, step ${step}, where the layer's is ${theirs},`;
        below(Math.abs(ours), Math.max(1.5 * theirs, NOISE), what);
        if (theirs > NOISE) above(ours, theirs / 1.5, what);
      });
    }),
  );
}

/** The mean distance of a halo's light from the centre, in picture heights. */
function reachOf(picture) {
  let weighted = 0;
  picture.forEach((value, x, y) => (weighted += value * Math.hypot(x - picture.width / 2, y - picture.height / 2)));
  return weighted / picture.sum() / picture.height;
}

export default {
  async "materials glow by the layer's rules"(lab) {
    const stage = await rowStage(lab, 8);
    const orange = () => flatTexture(stage, [1, 0.5, 0]);
    const linear = Object.assign(flatTexture(stage, [0.2, 0.05, 0]), { gammaSpace: false });
    [
      Object.assign(stage.standard([0, 0.8, 0.4]), { diffuseTexture: flatTexture(stage, 0.1) }),
      Object.assign(stage.standard(0), { emissiveTexture: orange() }),
      Object.assign(stage.standard(0.8), { emissiveTexture: Object.assign(orange(), { level: 0.5 }) }),
      Object.assign(stage.pbr([0.1, 0.05, 0]), { emissiveIntensity: 4 }),
      stage.pbr([8, 0.3, 0]),
      Object.assign(stage.pbr(1), { emissiveTexture: linear }),
      stage.raw(1),
      Object.assign(stage.standard(0.9), { alpha: 0.5 }),
    ].forEach((material, cell) => lampIn(stage, cell, material));
    await compare(stage, {}, () => [0, 2, 3, 4, 5, 7]);
  },

  async "the lists leave out children, and take in instances"(lab) {
    const stage = await rowStage(lab, 4);
    const [parent, child, other] = lampRow(stage, 3);
    child.setParent(parent);
    parent.createInstance("copy").position.x += 3 * CELL;
    await compare(
      stage,
      {},
      (layer) => (layer.addExcludedMesh(parent), equal(layer.hasMesh(parent), false, "hasMesh"), [1, 2]),
      (layer) => (layer.addIncludedOnlyMesh(parent), equal(layer.hasMesh(other), false, "hasMesh"), [0, 3]),
      (layer) => (layer.removeIncludedOnlyMesh(parent), layer.removeExcludedMesh(parent), [0, 1, 2, 3]),
      (layer) => (layer.setEffectIntensity(other, 0), layer.setEffectIntensity(child, 1.5), [0, 1, 3]),
      (layer) => ((layer.isEnabled = false), []),
    );
    if (!BABYLON.GlowLayer.prototype.setExcludedByDefault) return;
    await compare(
      stage,
      { excludeByDefault: true },
      () => [],
      (layer) => (layer.addIncludedOnlyMesh(other), [2]),
    );
  },

  async "the selectors are asked every frame, for any material"(lab) {
    const stage = await rowStage(lab, 5);
    const materials = [stage.standard([0, 0, 0.6]), stage.pbr(0), stage.raw(0.1), stage.standard(0.1)];
    materials[3].alpha = 0.3;
    const meshes = materials.map((material, cell) => lampIn(stage, cell, material));
    const points = Array.from({ length: 16 }, (_, row) => new BABYLON.Vector3(424 + 16 * (row % 2), 40.5 + row, 0));
    meshes.push(BABYLON.MeshBuilder.CreateLines("lines", { points }, stage.scene));
    const green = flatTexture(stage, [0, 1, 0]);
    let hovered = [];
    await compare(
      stage,
      {},
      (layer) => {
        layer.customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
          hovered.includes(meshes.indexOf(mesh)) ? result.set(1, 0.5, 0, 1) : result.set(0, 0, 0, 0);
        return (hovered = []);
      },
      () => (hovered = [0, 2]),
      () => (hovered = [1, 3]),
      (layer) => {
        layer.customEmissiveTextureSelector = (mesh) => (mesh === meshes[3] ? null : green);
        return (hovered = [0, 1, 2, 3]);
      },
    );

    // The layer draws lines at half the resolution, and so twice as thick.
    const plain = await stage.bytes();
    addLayer(stage).customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
      result.set(+(mesh === meshes[4]), 0, 0, 1);
    const [red, greenLight] = halos(await stage.bytes(), plain)[4];
    above(red, 10000, "the red halo of white lines");
    equal(greenLight, 0, "their green halo");
  },

  async "the selectors are not asked about hidden meshes"(lab) {
    const stage = await rowStage(lab, 3);
    const [collider, template, lamp] = lampRow(stage, 3);
    collider.isVisible = false;
    template.setEnabled(false);
    lamp.metadata = { glow: new Color4(0.6, 0, 0, 1) };
    await compare(stage, {}, (layer) => {
      layer.customEmissiveColorSelector = (mesh, _subMesh, _material, result) => result.copyFrom(mesh.metadata.glow);
      return [2];
    });
  },

  async "a mesh with an outline glows"(lab) {
    const stage = await rowStage(lab, 2);
    const meshes = lampRow(stage, 2);
    for (const mesh of meshes) Object.assign(mesh, { renderOutline: true, outlineWidth: 1 });
    meshes[1].material.emissiveTexture = flatTexture(stage, [1, 0.5, 0]);
    await compare(stage, {}, () => [0, 1]);
  },

  async "in a utility layer it warns, and leaves the borrowed camera alone"(lab) {
    const stage = await rowStage(lab, 1);
    const { utilityLayerScene } = new BABYLON.UtilityLayerRenderer(stage.scene);
    BABYLON.MeshBuilder.CreatePlane("handle", { size: 16 }, utilityLayerScene).position.set(48, 48, 0);
    utilityLayerScene.defaultMaterial.emissiveColor.setAll(0.6);
    const plain = await stage.bytes();
    new BabylonBloom.BloomGlowLayer("glow", utilityLayerScene);
    for (const camera of [stage.camera, stage.addCamera("later")]) {
      stage.scene.activeCamera = camera;
      samePicture(await stage.bytes(), plain, 0, "the picture");
      const logs = lab.takeLogs();
      ok(logs.length === 1 && /not in its scene/.test(logs[0]), `one warning about the camera, but got ${logs}`);
    }
  },

  async "a mesh that a selector lights up glows in the very next frame"(lab) {
    const stage = await rowStage(lab, 1, {});
    lampIn(stage, 0, stage.pbr(0));
    let red = 0;
    addLayer(stage).customEmissiveColorSelector = (_mesh, _subMesh, _material, result) => result.set(red, 0, 0, 1);
    const plain = await stage.bytes();
    red = 1;
    above(halos(stage.frame(), plain)[0][0], 10000, "the halo");
  },

  async "thin instances, cut-outs, node materials, later groups and many lights glow as under the layer"(lab) {
    const stage = await rowStage(lab, 5);
    const { scene } = stage;
    const [thin, cutOut, nodes, onTop, lit] = lampRow(stage, 5);
    thin.thinInstanceAdd([-10, 10].map((y) => BABYLON.Matrix.Translation(0, y, 0)));
    cutOut.material.diffuseTexture = stage.texture(Image.from(8, 8, (x) => [1, 1, 1, +(x < 4)]));
    cutOut.material.diffuseTexture.hasAlpha = true;
    nodes.material = new BABYLON.NodeMaterial("nodes", scene, { shaderLanguage: +lab.isWebGPU });
    nodes.material.setToDefault();
    const glow = Object.assign(new BABYLON.InputBlock("glow"), { value: new Color3(0, 0.6, 0) });
    glow.output.connectTo(nodes.material._fragmentOutputNodes[0].additionalColor);
    nodes.material.build();
    onTop.renderingGroupId = 1;
    // With eight lights, a material uses nearly all of a WebGPU device's uniform buffers.
    Object.assign(lit.material, { disableLighting: false, maxSimultaneousLights: 8 });
    for (let light = 0; light < 8; light++) new BABYLON.PointLight("lamp", BABYLON.Vector3.Zero(), scene).intensity = 0;
    await compare(stage, {}, () => [0, 1, 2, 3, 4]);

    const layer = addLayer(stage);
    const glowing = await stage.bytes();
    for (const material of scene.materials) material.freeze();
    await new Promise((resolve) => scene.freezeActiveMeshes(false, resolve));
    samePicture(await stage.bytes(), glowing, 0, "the frozen scene");
    layer.setEffectIntensity(onTop, 0.5);
    below((await stage.bytes()).at(3.5 * CELL + 10, 48)[0], glowing.at(3.5 * CELL + 10, 48)[0] - 10, "a dimmed halo");
  },

  async "it follows a selector in WebGPU's fast mode and under its snapshots"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has these modes.");
    for (const mode of [{ compatibilityMode: false }, { snapshotRendering: true }]) {
      const stage = await rowStage(lab, 2, {});
      const meshes = lampRow(stage, 2);
      const plain = await stage.bytes();
      let hovered;
      addLayer(stage).customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
        result.set(+(mesh === hovered), 0, 0, 1);
      await stage.settle();
      Object.assign(stage.engine, mode);
      for (hovered of meshes) {
        for (let frame = 0; frame < 3; frame++) stage.frame();
        const glowing = halos(await stage.bytes(), plain).map(([red]) => red > 10000);
        equal(
          glowing,
          meshes.map((mesh) => mesh === hovered),
          `what glows with ${JSON.stringify(mode)}`,
        );
      }
    }
  },

  async "split screens and an overlay camera keep their pictures"(lab) {
    const stage = await rowStage(lab, 2);
    const { scene } = stage;
    const cameras = [
      [0, 0, 0.5, 1],
      [0.5, 0, 0.5, 1],
      [0, 0, 1, 1],
    ].map((part) => stage.addCamera("part", part));
    scene.activeCameras = cameras;
    lampRow(stage, 1);
    const badge = stage.quad(stage.raw(0.9, { opacity: 0.5 }), 8, 8);
    cameras[2].layerMask = badge.layerMask = 0x10000000;
    const plain = await stage.bytes();
    addLayer(stage);
    const glowing = await stage.bytes();
    const [[left], [right]] = halos(glowing, plain);
    above(left, 10000, "the left halo");
    near(right, left, 0.02, "the right one");
    samePicture(glowing.crop(0, 0, 16, 16), plain.crop(0, 0, 16, 16), 1, "the overlay");
  },

  async "a mesh can glow with its own material, masked by the layer's events"(lab) {
    const stage = await rowStage(lab, 2);
    const meshes = [0, 1].map((cell) => lampIn(stage, cell, stage.raw([0.2, 0.6, 0])));
    const paint = (color) => (mesh) => mesh === meshes[1] && mesh.material.setColor4("color", color);
    await compare(
      stage,
      {},
      (layer) => (meshes.forEach((mesh) => layer.referenceMeshToUseItsOwnMaterial(mesh)), [0, 1]),
      (layer) => {
        layer.onBeforeRenderMeshToEffect.add(paint(new Color4(0, 0, 0.7, 1)));
        layer.onAfterRenderMeshToEffect.add(paint(new Color4(0.2, 0.6, 0, 1)));
        layer.unReferenceMeshFromUsingItsOwnMaterial(meshes[0]);
        return [1];
      },
    );
  },

  async "the halo is as strong as the layer's on any background, with and without tone mapping"(lab) {
    const stage = await rowStage(lab, 2, { antialias: true });
    const { scene } = stage;
    lampIn(stage, 0, stage.standard([1, 0.5, 0.2]));
    lampIn(stage, 1, stage.pbr([4, 0.4, 0]));
    for (const toneMappingEnabled of [false, true]) {
      Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled, toneMappingType: 1 });
      for (const clear of [new Color4(0, 0, 0, 1), new Color4(0.6, 0.6, 0.6, 1), new Color4(0, 0, 0, 0)]) {
        scene.clearColor = clear;
        await compare(stage, {}, () => [0, 1]);
      }
    }
    scene.clearColor.set(0.2, 0.2, 0.2, 1);
    await compare(stage, {}, ...[0.25, 2].map((intensity) => (layer) => ((layer.intensity = intensity), [0, 1])));
  },

  async "it is as strong under Babylon's HDR pipeline"(lab) {
    const stage = await rowStage(lab, 1);
    stage.scene.imageProcessingConfiguration.toneMappingEnabled = true;
    lampIn(stage, 0, stage.pbr([0.4, 0.2, 0.1]));
    stage.quad(stage.pbr(0), 48, 48, 96, 96, 10);
    new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]);
    await compare(stage, {}, () => [0]);
  },

  async "it shares a camera with a bloom pipeline, whichever was made first"(lab) {
    const stage = await rowStage(lab, 2);
    lampIn(stage, 0, stage.standard(0.3));
    const excluded = lampIn(stage, 1, stage.pbr(8));
    const addGlow = () => {
      const layer = addLayer(stage);
      layer.addExcludedMesh(excluded);
      return layer;
    };
    for (const toneMappingEnabled of [false, true]) {
      stage.scene.imageProcessingConfiguration.toneMappingEnabled = toneMappingEnabled;
      const plain = await stage.bytes();
      const measure = async (...makers) => {
        const parts = makers.map((make) => make());
        const found = halos(await stage.bytes(), plain).map(([red]) => red);
        for (const part of parts) part.dispose();
        return found;
      };
      const addBloom = () => stage.bloom({ intensity: 0.1, iterations: 2 });
      const [[glow], [, bloom]] = [await measure(addGlow), await measure(addBloom)];
      for (const both of [await measure(addGlow, addBloom), await measure(addBloom, addGlow)]) {
        near(both[0], glow, 0.1, `the layer's halo, with tone mapping ${toneMappingEnabled}`);
        near(both[1], bloom, 0.05, `the pipeline's halo, with tone mapping ${toneMappingEnabled}`);
      }
    }
  },

  async "its size follows the layer's options, and stays the same from 540p to 1080p"(lab) {
    const sizes = {};
    for (const height of [540, 1080]) {
      // A narrow picture keeps this quick.
      const stage = await lab.stage(height / 3, height);
      stage.quad(stage.standard(1), height / 6, height / 2, height / 45);
      const plain = await stage.bytes();
      for (const blurKernelSize of [32, 64]) {
        const measure = async (layer) => {
          const halo = (await stage.bytes()).minus(plain);
          layer.dispose();
          return { sum: halo.sum(), reach: reachOf(halo) };
        };
        const theirs = await measure(new BABYLON.GlowLayer("glow", stage.scene, { blurKernelSize }));
        const ours = await measure(addLayer(stage, { blurKernelSize }));
        for (const key in ours)
          below(Math.abs(Math.log(ours[key] / theirs[key])), Math.log(1.5), `the log ratio of ${key} at ${height}p`);
        near(ours.reach, (sizes[blurKernelSize] ??= ours.reach), 0.1, "the reach");
      }
    }
  },

  async "a thin moving line glows steadily"(lab) {
    const stage = await rowStage(lab, 1);
    const line = stage.quad(stage.standard(1), 48, 48, 1, CELL);
    const plainSum = (await stage.bytes()).sum();
    addLayer(stage);
    const sums = [];
    for (const x of [46.3, 46.8, 47.3, 47.8, 48.3]) {
      line.position.x = x;
      sums.push((await stage.bytes()).sum() - plainSum);
    }
    above(sums[0], 10000, "the halo");
    for (const sum of sums) near(sum, sums[0], 0.03, "the halo of the moved line");
  },

  async "walls hide the light and glass dims it, excluded or not"(lab) {
    const stage = await rowStage(lab, 3);
    for (const cell of [0, 1, 2]) lampIn(stage, cell, stage.standard(0.25));
    const covers = [stage.raw(0), stage.raw(0, { opacity: 0.5 })].map((cover, cell) => lampIn(stage, cell, cover, -5));
    const plain = await stage.bytes();
    const layer = addLayer(stage);
    for (const cover of covers) layer.addExcludedMesh(cover);
    const [hidden, dimmed, open] = halos(await stage.bytes(), plain).map(([red]) => red);
    equal(hidden, 0, "the halo behind a wall");
    near(dimmed / open, 0.5, 0.1, "the share behind glass");
  },

  async "it serves every camera that draws from its first frame on, or the one that it is given"(lab) {
    const stage = await rowStage(lab, 1);
    const { scene, camera } = stage;
    lampRow(stage, 1);
    const plain = await stage.bytes();
    const layer = new BabylonBloom.BloomGlowLayer("glow");
    await layer.pipeline.whenReadyAsync();
    const glowing = stage.frame();
    above(halos(glowing, plain)[0][0], 10000, "the first frame's halo");
    scene.onBeforeRenderObservable.addOnce(() => (scene.activeCamera = stage.addCamera("later")));
    samePicture(stage.frame(), glowing, 0, "a new camera's first frame");

    layer.dispose();
    addLayer(stage, { camera });
    samePicture(await stage.bytes(), plain, 0, "another camera's picture");
    scene.activeCamera = camera;
    samePicture(await stage.bytes(), glowing, 0, "its own camera's");
  },

  async "two layers add up, and the pipeline's selection adds to them"(lab) {
    const stage = await rowStage(lab, 3);
    const meshes = lampRow(stage, 3);
    const plain = await stage.bytes();
    const layers = [addLayer(stage), addLayer(stage)];
    layers.forEach((layer, index) => layer.addIncludedOnlyMesh(meshes[index]));
    layers[0].pipeline.selection.add(meshes[2], { source: "flat", color: new Color3(0.6, 0, 0) });
    const [first, second, selected] = halos(await stage.bytes(), plain);
    above(first[0], 10000, "the first layer's halo");
    near(second[0], first[0], 0.03, "the second's");
    near(selected[0], first[0], 0.03, "the selected mesh's");
    equal(selected[1], 0, "its green");
  },

  async "it works from Vue's ref, with a scene and meshes that are kept there too"(lab) {
    const { ref } = await import("/vendor/vue/reactivity.esm-browser.prod.js");
    const stage = await rowStage(lab, 4, {});
    const plain = await stage.bytes();
    stage.scene = ref(stage.scene).value;
    const meshes = lampRow(stage, 3);
    const wrapped = ref(meshes).value;
    wrapped[0].createInstance("copy").position.x += 3 * CELL;
    const unlit = await stage.bytes();

    const layer = ref(addLayer(stage)).value;
    layer.addExcludedMesh(wrapped[1]);
    layer.pipeline.selection.add(wrapped[2], { source: "flat", color: Color3.Blue() });
    const glowing = halos(await stage.bytes(), unlit).map((channels) => channels.map((sum) => +(sum > 5000)).join(""));
    equal(glowing, ["111", "000", "001", "111"], "the channels that glow");
    const counts = stage.watchCreations();
    stage.frame();
    equal(counts, { shaders: 0, targets: 0 }, "what a later frame makes");

    layer.dispose();
    for (const mesh of meshes) mesh.dispose();
    samePicture(await stage.bytes(), plain, 0, "the picture after dispose");
  },

  async "it is saved with the scene, and opens a saved GlowLayer"(lab) {
    const stage = await rowStage(lab, 2);
    const { scene } = stage;
    const [, excluded] = lampRow(stage, 2);
    excluded.id = "excluded";
    const real = Object.assign(new BABYLON.GlowLayer("glow", scene), { intensity: 0.7, blurKernelSize: 48 });
    real.addExcludedMesh(excluded);
    const layer = BabylonBloom.BloomGlowLayer.Parse(real.serialize(), scene);
    real.dispose();
    equal([layer.intensity, layer.blurKernelSize, layer.hasMesh(excluded)], [0.7, 48, false], "the opened layer");
    layer.pipeline.tint = new Color3(1, 0, 0);
    const before = await stage.bytes();

    const { babylonBloom, babylonBloomGlowLayers } = BABYLON.SceneSerializer.Serialize(scene);
    equal(babylonBloom, undefined, "the saved pipelines");
    layer.dispose();
    await BABYLON.AppendSceneAsync(`data:${JSON.stringify({ babylonBloomGlowLayers })}`, scene);
    samePicture(await stage.bytes(), before, 0, "the loaded scene");
  },

  async "bad input names its cause, and it ends once, with the scene too"(lab) {
    const stage = await rowStage(lab, 1);
    throws(() => addLayer(stage, { blurKernelSize: "wide" }), /blurKernelSize must be a finite number/);
    throws(() => addLayer(stage, { camera: "main" }), /must be a Camera/);
    throws(() => new BabylonBloom.BloomGlowLayer("glow", {}), /scene must be a scene/);
    equal(stage.scene.postProcessRenderPipelineManager.supportedPipelines.length, 0, "the pipelines left behind");

    const layer = addLayer(stage, { mainTextureSamples: 4, mainTextureFixedSize: 256, ldrMerge: true });
    const logs = lab.takeLogs();
    ok(logs.length === 1 && /ldrMerge/.test(logs[0]), `one warning about ldrMerge, but got ${logs}`);
    equal(layer.pipeline.samples, 4, "the samples");
    throws(() => layer.addExcludedMesh(null), /must be a mesh/);
    throws(() => (layer.intensity = NaN), /BloomGlowLayer.intensity must be a finite number/);
    throws(() => layer.mainTexture, /has no mainTexture/);

    let disposals = 0;
    layer.onDisposeObservable.add(() => disposals++);
    stage.scene.dispose();
    layer.dispose();
    equal(disposals, 1, "the number of dispose events");
  },
};
