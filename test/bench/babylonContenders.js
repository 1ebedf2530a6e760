import {
  createEngine,
  createFloatTarget,
  createPatch,
  createPixelCamera,
  drawFrame,
  readTarget,
} from "../support/engines.js";
import { subtractPatch } from "./quality.js";

const HALF_FLOAT = 2;
const BILINEAR = 2;

/**
 * A contender on Babylon. `attach(scene, camera, linear)` sets up its effect and may return a pipeline to wait for.
 * With `linear` it draws patches to a float target for the quality measures; otherwise `populate` fills the scene.
 */
export function onBabylon(attach, populate = addOneLamp) {
  return async ({ backend, width, height, linear }) => {
    const engine = await createEngine(backend, { width, height, loseContextOnDispose: true });
    // WebGPU drops a frame that has an error, which would pass for a very fast one.
    let failure;
    engine._device?.addEventListener("uncapturederror", ({ error }) => (failure ??= new Error(error.message)));
    const scene = new BABYLON.Scene(engine);
    scene.clearColor.set(0, 0, 0, 1);
    const camera = createPixelCamera(scene, width, height);
    const showPatch = linear && createPatch(scene);
    if (linear) camera.outputRenderTarget = createFloatTarget(scene, width, height);
    else populate(scene, width, height);
    const pipeline = attach(scene, camera, linear);
    const settle = async () => {
      await scene.whenReadyAsync();
      await pipeline?.whenReadyAsync?.();
    };
    if (!linear) await settle();
    return {
      draw: () => drawFrame(engine, scene),
      async drain() {
        // A read cannot return before the frame is done.
        await (engine.isWebGPU ? engine._device.queue.onSubmittedWorkDone() : engine.readPixels(0, 0, 1, 1));
        if (failure) throw failure;
      },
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

function lampMaterial(scene) {
  return Object.assign(new BABYLON.StandardMaterial("lamp", scene), {
    disableLighting: true,
    emissiveColor: new BABYLON.Color3(1, 0.8, 0.6),
  });
}

function addOneLamp(scene, width, height) {
  const lamp = BABYLON.MeshBuilder.CreatePlane("lamp", { size: 0.03 * height }, scene);
  lamp.position.set(width / 2, height / 2, 0);
  lamp.material = lampMaterial(scene);
}

/** 1,000 small spheres, of which the first 5 are meant to glow. */
export function addCrowd(scene, width, height) {
  const glowing = lampMaterial(scene);
  const plain = new BABYLON.StandardMaterial("plain", scene);
  new BABYLON.HemisphericLight("sky", BABYLON.Vector3.Up(), scene).intensity = 0.5;
  for (let index = 0; index < 1000; index++) {
    const sphere = BABYLON.MeshBuilder.CreateSphere(`sphere ${index}`, { diameter: height / 30, segments: 8 }, scene);
    const cell = (index * 317) % 1000;
    sphere.position.set((((cell % 40) + 0.5) / 40) * width, ((Math.floor(cell / 40) + 0.5) / 25) * height, 0);
    sphere.material = index < 5 ? glowing : plain;
  }
}

export function ours(options = {}, extend = () => {}) {
  return (scene, camera, linear) => {
    const bloom = new BabylonBloom.BloomRenderingPipeline("bloom", scene, [camera], {
      ...options,
      colorMode: linear ? "linear" : "hdr",
    });
    extend(bloom, scene, camera);
    return bloom;
  };
}

export function babylonBloom(scene, camera, linear) {
  const pipeline = new BABYLON.DefaultRenderingPipeline("default", true, scene, [camera]);
  pipeline.bloomEnabled = true;
  pipeline.imageProcessingEnabled = !linear;
}

export function toneMappingOnly(scene, camera) {
  new BABYLON.ImageProcessingPostProcess("tone mapping", 1, camera, BILINEAR, scene.getEngine(), false, HALF_FLOAT);
}

export function addFusedEffects(bloom) {
  bloom.stack.add(new BabylonBloom.LensDistortionEffect());
  bloom.stack.add(new BabylonBloom.ChromaticAberrationEffect());
  bloom.stack.add(new BabylonBloom.VignetteEffect());
  bloom.stack.add(new BabylonBloom.ColorAdjustEffect({ saturation: 1.2, contrast: 1.1 }));
}

/** Babylon's nearest to the four fused effects: two passes, with vignette and colour curves in its image processing. */
export function addBabylonLensEffects(bloom, scene, camera) {
  Object.assign(scene.imageProcessingConfiguration, { vignetteEnabled: true, colorCurvesEnabled: true, contrast: 1.1 });
  scene.imageProcessingConfiguration.colorCurves.globalSaturation = 20;
  const engine = scene.getEngine();
  new BABYLON.ChromaticAberrationPostProcess(
    "aberration",
    engine.getRenderWidth(),
    engine.getRenderHeight(),
    1,
    camera,
    BILINEAR,
  );
  new BABYLON.VRDistortionCorrectionPostProcess("distortion", camera, false, BABYLON.VRCameraMetrics.GetDefault());
}
