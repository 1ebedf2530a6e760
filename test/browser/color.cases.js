import { readTarget } from "../support/engines.js";
import { above, below, equal, near, otherPicture, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { testCard } from "../support/pictures.js";
import { pause, Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const useAces = ({ imageProcessingConfiguration }) =>
  Object.assign(imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1, exposure: 1.4 });

/** Fog, a skybox, Standard and PBR materials and particles, none of them bright. */
function addDimWorld(stage) {
  const { scene } = stage;
  scene.clearColor.set(0.2, 0.3, 0.4, 1);
  Object.assign(scene, {
    fogMode: BABYLON.Scene.FOGMODE_LINEAR,
    fogStart: 50,
    fogEnd: 300,
    fogColor: new BABYLON.Color3(0.3, 0.25, 0.2),
  });
  stage.quad(stage.standard([0.5, 0.2, 0.1]), 10, 10, 16);
  stage.quad(stage.pbr([0.05, 0.2, 0.1]), 30, 10, 16);
  const face = Uint8Array.from([40, 70, 120, 255]);
  const sky = stage.quad(stage.standard(0), 32, 56, 64, 16, 20);
  sky.material.reflectionTexture = Object.assign(new BABYLON.RawCubeTexture(scene, Array(6).fill(face), 1), {
    coordinatesMode: BABYLON.Texture.SKYBOX_MODE,
  });
  const particles = new BABYLON.ParticleSystem("sparks", 1, scene);
  const color = new BABYLON.Color4(0.5, 0.4, 0.1, 1);
  Object.assign(particles, {
    emitter: new BABYLON.Vector3(50, 30, 0),
    particleTexture: stage.texture(Image.from(1, 1, () => 1)),
    manualEmitCount: 1,
  });
  Object.assign(particles, {
    minSize: 12,
    maxSize: 12,
    minLifeTime: 1e6,
    maxLifeTime: 1e6,
    minEmitPower: 0,
    maxEmitPower: 0,
    color1: color,
    color2: color,
    colorDead: color,
  });
  // A random place can put an edge on pixel centres, which WebGPU's canvas and its targets round in opposite ways.
  particles.minEmitBox = particles.maxEmitBox = BABYLON.Vector3.Zero();
  particles.blendMode = BABYLON.ParticleSystem.BLENDMODE_STANDARD;
  particles.start();
}

async function framesUntilStill(stage) {
  await stage.bytes();
  await pause(30);
  await stage.bytes();
  return stage.bytes();
}

export default {
  async "with nothing bright in view, attaching changes no pixel by more than 2/255"(lab) {
    const stage = await lab.stage();
    addDimWorld(stage);
    const plain = await framesUntilStill(stage);
    above(plain.at(50, 30)[0], 100, "the particle's red");
    const bloom = stage.bloom();
    for (const colorMode of ["hdr", "ldr"]) {
      bloom.colorMode = colorMode;
      samePicture(await stage.bytes(), plain, 2, colorMode);
    }
  },

  async "the same holds under each tone mapper, for the clear colour too"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    stage.quad(stage.standard([0.5, 0.2, 0.1]), 10, 10, 16);
    const bloom = stage.bloom();
    for (const toneMappingType of [0, 1, 2]) {
      Object.assign(stage.scene.imageProcessingConfiguration, {
        toneMappingEnabled: true,
        toneMappingType,
        exposure: 1.3,
        contrast: 1.2,
      });
      bloom.enabled = false;
      const plain = await stage.bytes();
      bloom.enabled = true;
      samePicture(await stage.bytes(), plain, 2, `tone mapper ${toneMappingType}`);
    }
  },

  async "ldr keeps sprites, lines, ShaderMaterial and layers as they are, and still blooms"(lab) {
    const stage = await lab.stage();
    const layer = new BABYLON.Layer("backdrop", null, stage.scene, true, new BABYLON.Color4(0.5, 0.5, 0.5, 1));
    layer.texture = stage.texture(testCard(16, 16));
    const sprites = new BABYLON.SpriteManager("sprites", "", 1, 1, stage.scene);
    sprites.texture = stage.texture(Image.from(1, 1, () => [0.5, 0.1, 0.3]));
    Object.assign(new BABYLON.Sprite("sprite", sprites), { size: 10, position: new BABYLON.Vector3(12, 50, 0) });
    const points = [new BABYLON.Vector3(0, 20.5, 0), new BABYLON.Vector3(64, 20.5, 0)];
    BABYLON.MeshBuilder.CreateLines("line", { points }, stage.scene).color.set(0.1, 0.5, 0.2);
    const lamp = stage.quad(stage.raw([0.3, 0.4, 0.5]), 44, 44);
    const plain = await framesUntilStill(stage);
    near(plain.at(12, 50)[0], 127, 0.02, "the sprite's red");
    stage.bloom({ colorMode: "ldr", intensity: 2 });
    samePicture(await stage.bytes(), plain, 2, "the picture");
    lamp.material = stage.raw(1);
    above((await stage.bytes()).at(44, 51)[0], plain.at(44, 51)[0] + 5, "the halo");
  },

  async "bloom sees HDR light, and the image processing follows it once"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.pbr(8));
    const bloom = stage.bloom({ threshold: 1.2, knee: 0, intensity: 0.2 });
    stage.scene.imageProcessingConfiguration.exposure = 0.5;
    const shown = await stage.floats();
    stage.scene.meshes[0].material = stage.raw(8);
    bloom.colorMode = "linear";
    const light = await stage.floats();
    above(light.at(32, 42)[0], 0.02, "the halo of light beyond white");
    samePicture(
      shown,
      light.map((color) => color.map((value) => Math.min(1, 0.5 * value) ** (1 / 2.2))),
      0.004,
      "the picture",
    );
  },

  async "exposure, tone mapping, curves and grading edits show in the next frame"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard([0.6, 0.4, 0.2]), 32, 32, 64);
    stage.bloom();
    const configuration = stage.scene.imageProcessingConfiguration;
    const lookUp = new BABYLON.RawTexture3D(
      Uint8Array.from({ length: 32 }, (_, index) => (index % 4 === 1 ? 200 : 30)),
      2,
      2,
      2,
      5,
      stage.scene,
      false,
      false,
    );
    configuration.colorCurves.globalSaturation = -100;
    let before = await stage.bytes();
    for (const edit of [
      { exposure: 0.4 },
      { toneMappingEnabled: true, toneMappingType: 1 },
      { colorCurvesEnabled: true },
      { colorGradingTexture: lookUp, colorGradingEnabled: true },
    ]) {
      Object.assign(configuration, edit);
      const after = stage.frame();
      otherPicture(after, before, Object.keys(edit)[0]);
      before = after;
    }
    stage.pipelines[0].dispose();
    samePicture(before, await stage.bytes(), 2, "the materials' own image processing");
  },

  async "a second camera without the pipeline keeps its picture"(lab) {
    const stage = await lab.stage(128, 64);
    addDimWorld(stage);
    useAces(stage.scene);
    stage.quad(stage.pbr(8), 20, 32);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("left", [0, 0, 0.5, 1]),
      stage.addCamera("right", [0.5, 0, 0.5, 1]),
    ]);
    const plain = await framesUntilStill(stage);
    stage.bloom({}, [cameras[0]]);
    const picture = await stage.bytes();
    samePicture(picture.crop(64, 0, 64, 64), plain.crop(64, 0, 64, 64), 0, "the right half");
    otherPicture(picture, plain, "the left half");
    equal(stage.scene.imageProcessingConfiguration.applyByPostProcess, false, "the scene's flag");
  },

  async "probes and other render targets get no bloom and keep their brightness"(lab) {
    const stage = await lab.stage();
    const meshes = [stage.quad(stage.standard(0.5), 16, 16), stage.quad(stage.standard(1))];
    const other = stage.addCamera("other");
    const targets = [null, other].map((activeCamera) =>
      Object.assign(new BABYLON.RenderTargetTexture("view", 64, stage.scene, false), {
        renderList: meshes,
        activeCamera,
      }),
    );
    const probe = new BABYLON.ReflectionProbe("probe", 16, stage.scene, false);
    probe.position.set(16, 16, -5);
    probe.renderList.push(...meshes);
    stage.scene.customRenderTargets.push(...targets, probe.cubeTexture);
    const read = async () => {
      await framesUntilStill(stage);
      return [
        ...(await Promise.all(targets.map(readTarget))),
        new Image(16, 16, Float32Array.from(await probe.cubeTexture.readPixels(4))),
      ];
    };
    const plain = await read();
    stage.bloom({}, [stage.camera, other]);
    stage.scene.activeCamera = other;
    await stage.bytes();
    stage.scene.activeCamera = stage.camera;
    (await read()).forEach((picture, index) => {
      above(picture.sum(), 0, `the light in target ${index}`);
      samePicture(picture, plain[index], 0, `target ${index}`);
    });
  },

  async "on a transparent canvas the halo shows over the page, with clear corners and no dark fringe"(lab) {
    const stage = await lab.stage(128, 128, { antialias: true });
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 0);
    stage.quad(stage.standard(1), 64, 64, 14).rotation.z = 0.4;
    const bloom = stage.bloom({ threshold: 0.5, iterations: 2 });
    for (const colorMode of ["hdr", "ldr"]) {
      bloom.colorMode = colorMode;
      above((await stage.bytes("black")).at(64, 78)[0], 20, "the halo over a black page");
      equal(
        [stage.frame().alphaAt(0, 0), stage.frame().alphaAt(64, 64)],
        [0, 255],
        "alpha in the corner and on the lamp",
      );
      const overWhite = stage.frame("white");
      samePicture(
        overWhite,
        overWhite.map(() => 255),
        2,
        `a white light over a white page in ${colorMode}`,
      );
    }
  },

  async "an antialiased canvas stays antialiased"(lab) {
    const stage = await lab.stage(64, 64, { antialias: true });
    stage.quad(stage.standard(0.5), 32, 32, 30).rotation.z = 0.3;
    const softPixels = async () => (await stage.bytes()).map(([red]) => +(red > 10 && red < 120)).sum();
    const plain = await softPixels();
    above(plain, 40, "the soft pixels without bloom");
    const bloom = stage.bloom();
    for (const change of [{}, { enabled: false }, { enabled: true }, { filter: "gaussian" }, { colorMode: "ldr" }]) {
      bloom.configure(change);
      above(await softPixels(), 0.75 * plain, `the soft pixels after ${JSON.stringify(change)}`);
    }
    bloom.samples = 1;
    equal(await softPixels(), 0, "the soft pixels without MSAA");
  },

  async "utility layers and a GUI layer draw on top with their exact colours"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard(1), 16, 16);
    stage.bloom({ threshold: 0.2, iterations: 1, intensity: 1 });
    const utility = Object.assign(Object.create(Stage.prototype), {
      scene: new BABYLON.UtilityLayerRenderer(stage.scene).utilityLayerScene,
    });
    utility.quad(utility.standard([1, 0.4, 0.2]), 48, 48);
    // What AdvancedDynamicTexture.CreateFullscreenUI draws with.
    const gui = new BABYLON.Layer("gui", null, stage.scene, false);
    gui.texture = stage.texture(Image.from(64, 64, (x, y) => (x > 40 && y < 10 ? [0.2, 0.8, 1, 1] : [0, 0, 0, 0])));
    gui.applyPostProcess = false;
    await stage.bytes();
    await utility.scene.whenReadyAsync();
    const picture = await framesUntilStill(stage);
    equal(
      [picture.at(48, 48), picture.at(50, 4)],
      [
        [255, 102, 51],
        [51, 204, 255],
      ],
      "the colours on top",
    );
    below(picture.at(48, 55)[0], 12, "the light beside the gizmo");
    above(picture.at(16, 23)[0], 40, "the light beside the lamp");
  },

  async "postProcessesEnabled = false gives the plain picture at once"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard(0.5), 16, 16);
    stage.quad(stage.standard(1));
    const plain = await stage.bytes();
    stage.bloom();
    const lit = await stage.bytes();
    stage.scene.postProcessesEnabled = false;
    samePicture(stage.frame(), plain, 0, "the frame without post-processes");
    stage.scene.postProcessesEnabled = true;
    samePicture(stage.frame(), lit, 0, "the frame with them again");
  },

  async "frozen materials and those with their own image processing keep their brightness"(lab) {
    const stage = await lab.stage();
    const [frozen, own] = [stage.quad(stage.standard(0.4), 16, 16), stage.quad(stage.standard(0.5), 48, 48)];
    own.material.imageProcessingConfiguration = new BABYLON.ImageProcessingConfiguration();
    const plain = await stage.bytes();
    frozen.material.freeze();
    stage.scene.freezeActiveMeshes();
    await framesUntilStill(stage);
    const bloom = stage.bloom();
    samePicture(await stage.bytes(), plain, 1, "the picture with bloom");
    bloom.dispose();
    samePicture(stage.frame(), plain, 0, "the picture after it");
  },
};
