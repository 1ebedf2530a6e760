// Selection and emissive light in scenes that are frozen, peeled, crowded or covered.
import { above, below, equal, near, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const UNIT = { iterations: 1, intensity: 1, threshold: 10, knee: 0, debugView: "bright" };
const copyAt = (source, x, y) =>
  Object.assign(source.createInstance("copy"), { position: new BABYLON.Vector3(x, y, 0) });

async function expectLight(stage, expected, what) {
  const halo = await stage.floats();
  expected.forEach((light, column) => {
    const found = halo.crop(32 * column, 0, 32, 32).sum(0) / 64;
    if (light === 0) below(found, 0.002, `${what}, in column ${column}`);
    else near(found, light, 0.02, `${what}, in column ${column}`);
  });
}

/** A selected source, its plain and its selected instance, and an emissive mesh with its instance. */
async function family(lab, options) {
  const stage = await lab.stage(160, 32, options);
  const plain = Object.assign(stage.standard(0), { ambientColor: new BABYLON.Color3(0.5, 0.5, 0.5) });
  stage.scene.ambientColor = BABYLON.Color3.White();
  const source = stage.quad(plain, 16, 16);
  const [, chosen] = [copyAt(source, 48, 16), copyAt(source, 80, 16)];
  const lamp = stage.quad(stage.standard(0.25), 112, 16);
  copyAt(lamp, 144, 16);
  const light = (bloom) => bloom.configure({ emissive: 3 }).selection.add(source).add(chosen, { intensity: 2 });
  return { stage, light, expected: [0.5, 0, 1, 0.75, 0.75] };
}

export default {
  async "frozen scenes and aggressive priority give the ordinary halo, and keep their picture"(lab) {
    const freezes = {
      frozen: (scene) => new Promise((resolve) => scene.freezeActiveMeshes(false, resolve)),
      aggressive: (scene) => Object.assign(scene, { performancePriority: 2, autoClear: true }),
    };
    for (const [name, freeze] of Object.entries(freezes)) {
      const { stage, light, expected } = await family(lab);
      const bloom = stage.linearBloom({ ...UNIT, intensity: 0, debugView: "off" });
      await stage.floats();
      await freeze(stage.scene);
      const picture = await stage.floats();
      light(bloom);
      samePicture(await stage.floats(), picture, 0, `the ${name} picture`);
      bloom.configure(UNIT);
      await expectLight(stage, expected, `the ${name} light`);
    }
  },

  async "a mirrored instance's light leaves the others in a frozen picture"(lab) {
    const stage = await lab.stage(96, 32);
    const source = stage.quad(stage.standard(0.5), 16, 16);
    copyAt(source, 48, 16);
    copyAt(source, 80, 16).scaling.x = -1;
    const bloom = stage.linearBloom({ ...UNIT, threshold: 0 });
    await stage.floats();
    Object.assign(stage.scene, { performancePriority: 2, autoClear: true });
    await expectLight(stage, [0.5, 0.5], "the frozen picture");

    bloom.emissive = 2;
    await expectLight(stage, [1, 1], "the emissive light");
  },

  async "WebGPU's fast mode and its snapshots follow the light"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has these modes.");
    for (const setting of [
      { compatibilityMode: false },
      { snapshotRendering: true },
      { snapshotRenderingMode: 1, snapshotRendering: true },
    ]) {
      const { stage, light, expected } = await family(lab, {});
      const bloom = stage.linearBloom(UNIT);
      await stage.floats();
      Object.assign(stage.engine, setting);
      light(bloom);
      await expectLight(stage, expected, `the light with ${Object.keys(setting)}`);
      bloom.emissive = 1;
      await expectLight(stage, [0.5, 0, 1, 0.25, 0.25], `the changed light with ${Object.keys(setting)}`);
    }
  },

  async "order-independent transparency gives the ordinary halo"(lab) {
    const { Version } = BABYLON.Engine;
    if (Version === "8.0.0" || (Version.startsWith("8.") && !lab.isWebGPU))
      lab.skip("This version peels none of these panes, with or without bloom.");
    const stage = await lab.stage(96, 32);
    const glass = (color, alpha) => Object.assign(stage.standard(color), { alpha });
    const pane = stage.quad(glass(0.8, 0.5), 16, 16);
    stage.quad(glass(0.6, 0.5), 48, 16);
    stage.quad(stage.standard(0.8), 80, 16);
    stage.quad(glass(0, 0.25), 80, 16, 8, 8, -5);
    const bloom = stage.bloom({ ...UNIT, emissive: 1, debugView: "off" });
    bloom.selection.add(pane, { intensity: 2 });
    const ordinary = await stage.bytes();
    stage.scene.useOrderIndependentTransparency = true;
    samePicture(await stage.bytes(), ordinary, 2, "the picture and its halo");
    stage.scene.depthPeelingRenderer.useRenderPasses = true;
    samePicture(await stage.bytes(), ordinary, 2, "the same, with render passes");
  },

  async "500 instances, each with its own weight, take two more draws"(lab) {
    const stage = await lab.stage(128, 96);
    const source = stage.quad(stage.standard(0.5), -50, -50, 2);
    const bloom = stage.linearBloom(UNIT);
    const copies = Array.from({ length: 500 }, (_, index) =>
      copyAt(source, 3 + 4 * (index % 25), 3 + 4 * Math.floor(index / 25)),
    );
    await stage.floats();
    const draws = stage.draws();
    const passes = stage.engine.getRenderPassNames().length;
    const color = new BABYLON.Color3(1, 0.5, 0);
    copies.forEach((copy, index) => bloom.selection.add(copy, { intensity: 1 + index / 100, color }));

    const light = await stage.floats();
    const rowLight = (row) => 25 * 4 * 0.5 * (1 + (25 * row + 12) / 100);
    const lower = (rows) => Array.from({ length: rows }, (_, row) => rowLight(row)).reduce((sum, one) => sum + one);
    near(light.sum(0), lower(20), 0.01, "the red light");
    near(light.sum(1), lower(20) / 2, 0.01, "the green light");
    near(light.crop(0, 0, 128, 41).sum(0), lower(10), 0.02, "the light of the lower rows");
    equal(stage.draws(), draws + 2, "the draws");
    below(stage.engine.getRenderPassNames().length - passes, 4, "the new render passes");
  },

  async "what is in front takes its share by its alpha, however bright it is"(lab) {
    const stage = await lab.stage(160, 32);
    const bloom = stage.linearBloom(UNIT);
    const lamp = stage.raw(1);
    for (let column = 0; column < 5; column++) bloom.selection.add(stage.quad(lamp, 16 + 32 * column, 16));
    const cover = (column, material) => stage.quad(material, 16 + 32 * column, 16, 12, 12, -5);
    cover(0, stage.raw(4, { opacity: 0.5 }).setColor4("color", new BABYLON.Color4(4, 4, 4, 1)));
    cover(1, stage.raw(4, { opacity: 0.25 }));
    bloom.selection.add(cover(2, stage.raw(4, { opacity: 0.25 })), { intensity: 0 });
    bloom.selection.add(cover(3, stage.raw(1, { opacity: 0.5 })), { intensity: 2 });
    copyAt(cover(9, Object.assign(stage.standard(1), { alpha: 0.5 })), 144, 16).position.z = -5;
    const expected = [0, 0.75, 0.75, 0.5 + 144 / 64, 0.5];
    await expectLight(stage, expected, "the light");

    for (const mesh of stage.scene.meshes) if (mesh.position.z < 0) mesh.renderingGroupId = 1;
    bloom.selectionOnly = true;
    await expectLight(stage, expected, "the light under a later rendering group");

    cover(1, Object.assign(stage.raw(4, { opacity: 0.25 }), { alphaMode: BABYLON.Constants.ALPHA_DISABLE }));
    await expectLight(stage, [0, 0], "the light behind glass that does not blend");
  },

  async "a lamp with a strict depth test glows, and keeps that test"(lab) {
    const stage = await lab.stage(64, 32);
    const strict = Object.assign(stage.standard(0.5), { depthFunction: BABYLON.Constants.LESS });
    stage.quad(strict, 16, 16);
    stage.linearBloom({ ...UNIT, emissive: 1 }).selection.add(stage.quad(strict, 48, 16), { intensity: 2 });
    await expectLight(stage, [0.5, 1], "the light");
    equal(strict.depthFunction, BABYLON.Constants.LESS, "the material's test");
  },

  async "instances with hand-written matrices glow where those put them"(lab) {
    const stage = await lab.stage(96, 32);
    const source = stage.quad(stage.standard(0.5), 16, 16);
    copyAt(source, 48, 16);
    stage.linearBloom({ ...UNIT, emissive: 1 });
    await stage.settle();
    source.manualUpdateOfWorldMatrixInstancedBuffer = true;
    stage.scene.onBeforeDrawPhaseObservable.add(() => {
      const matrices = source.worldMatrixInstancedBuffer;
      [16, 80].forEach(
        (x, index) => matrices && BABYLON.Matrix.Translation(x, 16, 0).copyToArray(matrices, 16 * index),
      );
    });
    await expectLight(stage, [0.5, 0, 0.5], "the light");
  },

  async "levels of detail, and meshes that have left the scene, give the light that the camera sees"(lab) {
    const stage = await lab.stage(96, 32);
    const far = stage.quad(stage.standard(1), 16, 16);
    far.addLODLevel(0.5, stage.quad(stage.standard(0.5), 0, 0));
    copyAt(far, 48, 16);
    const gone = stage.quad(stage.standard(1), 80, 16);
    const bloom = stage.linearBloom({ ...UNIT, emissive: 1, selectionOnly: true });
    bloom.selection.add(gone);
    await expectLight(stage, [0.5, 0.5, 1], "the light of the far level");
    stage.scene.removeMesh(gone);
    await expectLight(stage, [0.5, 0.5, 0], "the light without the removed mesh");
    gone.dispose();
  },

  async "a prepass leaves the light as it is, and the engine is given back"(lab) {
    const { stage, light } = await family(lab, {});
    const bloom = stage.bloom(UNIT);
    light(bloom);
    const ordinary = await stage.bytes();
    above(ordinary.sum(), 1000, "the light");
    new BABYLON.MotionBlurPostProcess("blur", stage.scene, 1, stage.camera).motionStrength = 0;
    samePicture(await stage.bytes(), ordinary, 2, "the light with a prepass");
    bloom.dispose();
    equal(Object.hasOwn(stage.engine, "createEffect"), false, "whether the engine is patched");
  },

  async "each eye of a rig has its own instances' light"(lab) {
    const stage = await lab.stage(128, 32);
    const source = stage.quad(stage.standard(0.5), 0, 500);
    for (const x of [-100, -60, 0, 70]) copyAt(source, x, 0);
    const rig = new BABYLON.StereoscopicFreeCamera("rig", stage.camera.position, 1, true, stage.scene);
    stage.scene.activeCamera = rig;
    rig.rigCameras[0].fov = 0.4;
    const bloom = stage.bloom({ ...UNIT, threshold: 0 }, [rig]);
    const expected = await stage.bytes();
    above(expected.sum(), 1000, "the light");
    bloom.configure({ emissive: 1, selectionOnly: true });
    samePicture(await stage.bytes(), expected, 2, "the emissive light");
  },

  async "glass that lies over no light is not drawn again"(lab) {
    const stage = await lab.stage(96, 32);
    stage.quad(stage.standard(0.5), 16, 16);
    const pane = stage.quad(Object.assign(stage.standard(0), { alpha: 0.5 }), 16, 16, 8, 8, -5);
    stage.linearBloom({ ...UNIT, emissive: 1 });
    await expectLight(stage, [0.25], "the dimmed light");
    const draws = stage.draws();
    pane.position.x = 80;
    equal(stage.draws(), draws - 1, "the draws");
  },

  async "sprites, particles and layers take their share too"(lab) {
    const stage = await lab.stage(96, 32);
    const { scene } = stage;
    const lamp = stage.standard(1);
    for (const x of [16, 48, 80]) stage.quad(lamp, x, 16);
    const white = () => Object.assign(stage.texture(Image.from(4, 4, () => [1, 1, 1, 1])), { hasAlpha: true });
    const half = new BABYLON.Color4(1, 1, 1, 0.5);

    const manager = Object.assign(new BABYLON.SpriteManager("sprites", "", 1, 4, scene), { texture: white() });
    Object.assign(new BABYLON.Sprite("sprite", manager), { size: 12, color: half }).position.set(16, 16, -5);
    const smoke = Object.assign(new BABYLON.ParticleSystem("smoke", 1, scene), {
      particleTexture: white(),
      blendMode: BABYLON.ParticleSystem.BLENDMODE_STANDARD,
      emitter: new BABYLON.Vector3(48, 16, -5),
      ...{ minSize: 16, maxSize: 16, minLifeTime: 1e6, maxLifeTime: 1e6, minEmitPower: 0, maxEmitPower: 0 },
      ...{ color1: half, color2: half, colorDead: half, manualEmitCount: 1 },
    });
    smoke.start();
    stage.linearBloom({ ...UNIT, emissive: 1, selectionOnly: true });
    await expectLight(stage, [0.5, 0.5, 1], "the light behind a sprite and a particle");

    Object.assign(new BABYLON.Layer("panel", null, scene, false, new BABYLON.Color4(1, 1, 1, 0.75)), {
      texture: white(),
    });
    await expectLight(stage, [0.125, 0.125, 0.25], "the light behind a layer");

    smoke.blendMode = BABYLON.ParticleSystem.BLENDMODE_MULTIPLY;
    smoke.particles[0].color.set(0, 0, 0, 0.75);
    await expectLight(stage, [0.125, 0.0625], "the light behind a particle that multiplies");
  },
};
