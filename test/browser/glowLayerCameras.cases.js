// The cameras that BloomGlowLayer serves, and shares with pipelines and other layers.
import { above, equal, near, ok, samePicture } from "../support/expect.js";
import { addLayer, halos, lampIn, lampRow, rowStage } from "../support/glowStage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const { Color3 } = globalThis.BABYLON ?? {};

export default {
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
};
