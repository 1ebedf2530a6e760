// Drawing a mesh again must not disturb its material, the device or the picture.
import { above, equal, near, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";

export const sharesEngine = true;
export const scripts = ["materials"];

const UNIT = { iterations: 1, intensity: 1, selectionOnly: true, debugView: "bright" };
const { Vector3 } = globalThis.BABYLON ?? {};

const lightIn = (picture, column) => picture.crop(32 * column, 0, 32, 32).sum(0) / 64;

/** Gives a quad a buffer for each of tangents, colours, bone indices and bone weights. */
function addAttributes(mesh) {
  const each = (values) => Array(4).fill(values).flat();
  mesh.setVerticesData("tangent", each([1, 0, 0, 1]));
  mesh.setVerticesData("color", each([1, 1, 1, 1]));
  mesh.setVerticesData("matricesIndices", each([0, 0, 0, 0]));
  mesh.setVerticesData("matricesWeights", each([1, 0, 0, 0]));
  mesh.skeleton = new BABYLON.Skeleton("rig", "rig", mesh.getScene());
  new BABYLON.Bone("bone", mesh.skeleton, null, BABYLON.Matrix.Identity());
}

export default {
  async "a material that is drawn again sees no time pass"(lab) {
    const stage = await lab.stage(64, 32);
    const { scene, engine } = stage;
    const lava = new BABYLON.LavaMaterial("lava", scene);
    lava.diffuseTexture = lava.noiseTexture = stage.texture(Image.from(2, 2, () => 0.5));
    const own = stage.raw(1);
    const clocks = { scene: 0, ratio: 0 };
    own.onBindObservable.add(() => ((clocks.scene += scene.deltaTime), (clocks.ratio += scene.getAnimationRatio())));
    const { selection } = stage.linearBloom(UNIT);
    selection.add(stage.quad(lava, 16, 16)).add(stage.quad(own, 48, 16), { intensity: 2 });
    scene.useConstantAnimationDeltaTime = true;
    above(lightIn(await stage.floats(), 1), 1, "the light");

    const before = { ...clocks, lava: lava._lastTime };
    stage.frame();
    near(lava._lastTime - before.lava, engine.getDeltaTime(), 1e-6, "the lava's step");
    near(clocks.scene - before.scene, scene.deltaTime, 1e-6, "the step by the scene's clock");
    near(clocks.ratio - before.ratio, scene.getAnimationRatio(), 1e-6, "the step by the animation ratio");
  },

  async "instances that use all of the device's vertex buffers keep their own weights"(lab) {
    const stage = await lab.stage(96, 32);
    if (lab.isWebGPU) equal(stage.engine.currentLimits.maxVertexBuffers, 8, "the device's limit");
    new BABYLON.HemisphericLight("sky", Vector3.Up(), stage.scene).intensity = 0;
    const bumpTexture = stage.texture(Image.from(2, 2, () => [0.5, 0.5, 1]));
    const source = stage.quad(Object.assign(stage.standard(0.5), { bumpTexture, disableLighting: false }), 16, 16);
    addAttributes(source);
    const copies = [1, 2].map((column) => source.createInstance("copy").translate(Vector3.Right(), 32 * column));
    stage.linearBloom(UNIT).selection.add(source).add(copies[0], { intensity: 3 }).add(copies[1]);
    const light = await stage.floats();
    [0.5, 1.5, 0.5].forEach((wanted, column) => near(lightIn(light, column), wanted, 0.02, `light ${column}`));
  },

  async "so do instances that use all of its attributes"(lab) {
    const stage = await lab.stage(64, 32, {});
    // Position and the matrix are five, and no test device has as few.
    stage.engine.getCaps().maxVertexAttribs = 5;
    const source = stage.quad(stage.standard(0.5), 16, 16);
    const copy = source.createInstance("copy").translate(Vector3.Right(), 32);
    stage.linearBloom(UNIT).selection.add(source).add(copy, { intensity: 3 });
    const light = await stage.floats();
    [0.5, 1.5].forEach((wanted, column) => near(lightIn(light, column), wanted, 0.02, `light ${column}`));
    const attributes = Object.values(stage.engine._compiledEffects).flatMap((effect) => effect.getAttributesNames());
    equal(attributes.includes("bloomInstanceWeight"), false, "whether a program has a weight attribute");
  },

  async "canvases of two sizes keep their targets"(lab) {
    const stage = await lab.stage(32, 32);
    const { engine } = stage;
    stage.quad(stage.standard(1), 16, 16);
    stage.bloom(BabylonBloom.BloomPresets.glow);
    await stage.settle();
    // This is what `registerView` does for each of its canvases.
    const views = [32, 48].map((size) => ({ size }));
    const drawViews = () =>
      views.map((view) => {
        engine.activeView = view;
        engine.setSize(view.size, view.size);
        return stage.frame();
      });
    try {
      const first = drawViews();
      above(first[0].at(22, 16)[0], 20, "the halo");
      const counts = stage.watchCreations();
      drawViews().forEach((picture, index) => samePicture(picture, first[index], 0, `canvas ${index}`));
      equal(counts.targets, 0, "the targets made once warm");
    } finally {
      engine.activeView = null;
    }
  },

  async "the emissive program may round depth otherwise than the material's own"(lab) {
    for (const useReverseDepthBuffer of [false, true]) {
      const stage = await lab.stage(64, 32, {});
      stage.engine.useReverseDepthBuffer = useReverseDepthBuffer;
      stage.camera.position.z = -20;
      const material = stage.raw(0.5);
      material.metadata = { bloomEmissive: true };
      const z = lab.isWebGPU ? "vertexOutputs.position.z" : "gl_Position.z";
      const away = `\n#ifdef BLOOM_EMISSIVE\n${z} += ${useReverseDepthBuffer ? "-" : ""}3e-7;\n#endif\n}`;
      material.shaderPath.vertexSource = material.shaderPath.vertexSource.replace(/}$/, away);
      stage.quad(material, 16, 16);
      stage.quad(material, 48, 16);
      stage.quad(stage.raw(0), 48, 16, 8, 8, -0.01);
      stage.linearBloom({ ...UNIT, emissive: 1 });
      const light = await stage.floats();
      near(lightIn(light, 0), 0.5, 0.01, "the light");
      equal(lightIn(light, 1), 0, "the light just behind a wall");
    }
  },

  async "an outline does not hide its mesh's light, and a wall does"(lab) {
    for (const useReverseDepthBuffer of [false, true]) {
      const stage = await lab.stage(96, 32, {});
      stage.engine.useReverseDepthBuffer = useReverseDepthBuffer;
      Object.assign(stage.camera, { mode: BABYLON.Camera.PERSPECTIVE_CAMERA, fov: 0.32, minZ: 1, maxZ: 1000 });
      stage.camera.position.set(0, 0, -100);
      const balls = [-32, 0, 32].map((x) => {
        const ball = BABYLON.MeshBuilder.CreateSphere("ball", { diameter: 1, segments: 8 }, stage.scene);
        ball.position.x = x;
        ball.scaling.setAll(16);
        return Object.assign(ball, { material: stage.standard(0.5), outlineWidth: 0.04 });
      });
      stage.quad(stage.raw(0), 27, 0, 24, 24, -18);
      const bloom = stage.linearBloom({ ...UNIT, emissive: 1 });
      bloom.selection.add(balls[1], { source: "flat", intensity: 2 });
      const bare = await stage.floats();
      for (const ball of balls) ball.renderOutline = true;
      const outlined = await stage.floats();
      above(lightIn(bare, 0), 1, "the emissive light");
      near(lightIn(outlined, 0), lightIn(bare, 0), 0.1, "that light with an outline");
      near(lightIn(outlined, 1), lightIn(bare, 1), 0.1, "the flat light with an outline");
      equal(lightIn(outlined, 2), 0, "the light behind a wall");
    }
  },

  async "a material with logarithmic depth glows whole"(lab) {
    const stage = await lab.stage(32, 32);
    stage.camera.mode = BABYLON.Camera.PERSPECTIVE_CAMERA;
    const lamp = stage.quad(Object.assign(stage.standard(0.5), { useLogarithmicDepth: true }), 0, 0, 40);
    lamp.rotation.y = 1;
    const picture = await stage.floats();
    stage.linearBloom({ ...UNIT, emissive: 1 });
    near((await stage.floats()).sum(), picture.sum(), 0.01, "the light");
  },
};
