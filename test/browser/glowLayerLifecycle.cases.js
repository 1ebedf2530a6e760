// How a BloomGlowLayer is made, held, saved and disposed.
import { equal, ok, samePicture, throws } from "../support/expect.js";
import { addLayer, CELL, halos, lampRow, rowStage } from "../support/glowStage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const { Color3 } = globalThis.BABYLON ?? {};

export default {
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
