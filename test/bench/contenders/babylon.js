import {
  createEngine,
  createFloatTarget,
  createPatch,
  createPixelCamera,
  drawFrame,
  readTarget,
} from "../../support/engines.js";
import { subtractPatch } from "../quality.js";
import { drainOf, LAMP_LIGHT, lampSize } from "./contender.js";

const HALF_FLOAT = 2;
const BILINEAR = 2;

/**
 * A contender on Babylon. `populate(scene, setup)` fills the scene. `attach(scene, camera, setup)` sets up the effect,
 * and may return something to wait for by its `whenReadyAsync`.
 */
export function onBabylon(attach, populate = addOneLamp) {
  return async (setup) => {
    const { backend, width, height, antialias, linear } = setup;
    const engine = await createEngine(backend, { width, height, antialias, loseContextOnDispose: true });
    const scene = new BABYLON.Scene(engine);
    scene.clearColor.set(0, 0, 0, 1);
    const camera = createPixelCamera(scene, width, height);

    const showPatch = linear && createPatch(scene);
    if (linear) {
      camera.outputRenderTarget = createFloatTarget(scene, width, height);
      showPatch({ width: 1, height: 1, data: new Float32Array(4) });
    } else populate(scene, setup);

    let pipeline;
    const settle = async () => {
      await scene.whenReadyAsync();
      await pipeline?.whenReadyAsync?.();
    };

    return {
      scene,
      canvas: engine.getRenderingCanvas(),
      attach: () => (pipeline = attach(scene, camera, setup)),
      settle,
      draw: () => drawFrame(engine, scene),
      drain: drainOf({ gl: engine._gl, gpu: engine._device }),
      shaderName: () => nameOfEffect(engine._currentEffect),
      async haloOf(patch, left, bottom) {
        showPatch(patch, left, bottom);
        await settle();
        drawFrame(engine, scene);
        return subtractPatch(await readTarget(camera.outputRenderTarget), patch, left, bottom);
      },
      dispose: () => engine.dispose(),
    };
  };
}

function nameOfEffect(effect) {
  const name = effect?.name;
  return typeof name === "string" ? name : (name?.spectorName ?? name?.fragment);
}

export function lampMaterial(scene, emissiveColor = BABYLON.Color3.White()) {
  return Object.assign(new BABYLON.StandardMaterial("lamp", scene), { disableLighting: true, emissiveColor });
}

export function addOneLamp(scene, setup) {
  const [width, height] = lampSize(setup);
  const lamp = BABYLON.MeshBuilder.CreatePlane("lamp", { width, height }, scene);
  lamp.position.set(setup.width / 2, setup.height / 2, 0);
  lamp.material = lampMaterial(scene);

  // Vertex colours take a StandardMaterial past white, and its emissive colour does not.
  const color = [...LAMP_LIGHT.map((light) => light ** (1 / 2.2)), 1];
  lamp.setVerticesData("color", Array(4).fill(color).flat());
}

/** Our pipeline. `options` are its settings or a preset's name; `extend(bloom, scene, camera)` adds to it. */
export function ours(options = {}, extend = () => {}) {
  return (scene, camera, { height, linear, samples, levelsAt }) => {
    const settings = typeof options === "string" ? BabylonBloom.BloomPresets[options] : options;
    if (!settings) throw new Error(`There is no preset "${options}".`);

    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera], settings);
    if (linear) bloom.colorMode = "linear";
    if (samples) bloom.samples = samples;
    if (levelsAt) bloom.referenceHeight *= height / levelsAt;
    extend(bloom, scene, camera);
    return bloom;
  };
}

export function useAces(bloom, scene) {
  const { imageProcessingConfiguration } = scene;
  imageProcessingConfiguration.toneMappingEnabled = true;
  imageProcessingConfiguration.toneMappingType = BABYLON.ImageProcessingConfiguration.TONEMAPPING_ACES;
}

export function babylonBloom(scene, camera, { linear, samples = 1 }) {
  const pipeline = new BABYLON.DefaultRenderingPipeline("default", true, scene, [camera]);
  pipeline.bloomEnabled = true;
  pipeline.imageProcessingEnabled = !linear;
  pipeline.samples = samples;
}

export function toneMappingOnly(scene, camera) {
  new BABYLON.ImageProcessingPostProcess("tone mapping", 1, camera, BILINEAR, scene.getEngine(), false, HALF_FLOAT);
}
