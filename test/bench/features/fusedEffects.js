import { onBabylon, ours } from "../contenders/babylon.js";

const BILINEAR = 2;

function addFusedEffects(bloom) {
  bloom.stack.add(new BabylonBloom.LensDistortionEffect());
  bloom.stack.add(new BabylonBloom.ChromaticAberrationEffect());
  bloom.stack.add(new BabylonBloom.VignetteEffect());
  bloom.stack.add(new BabylonBloom.ColorAdjustEffect({ saturation: 1.2, contrast: 1.1 }));
}

/** Babylon's nearest to the four fused effects: two passes, with vignette and colour curves in its image processing. */
function addBabylonLensEffects(bloom, scene, camera) {
  Object.assign(scene.imageProcessingConfiguration, { vignetteEnabled: true, colorCurvesEnabled: true, contrast: 1.1 });
  scene.imageProcessingConfiguration.colorCurves.globalSaturation = 20;

  const engine = scene.getEngine();
  const [width, height] = [engine.getRenderWidth(), engine.getRenderHeight()];
  new BABYLON.ChromaticAberrationPostProcess("aberration", width, height, 1, camera, BILINEAR);
  new BABYLON.VRDistortionCorrectionPostProcess("distortion", camera, false, BABYLON.VRCameraMetrics.GetDefault());
}

export const fusedEffects = {
  title: "Distortion, aberration, vignette and colour adjustment",
  contenders: {
    default: onBabylon(ours()),
    "default + four fused effects": onBabylon(ours({}, addFusedEffects)),
    "default + Babylon's nearest": onBabylon(ours({}, addBabylonLensEffects)),
  },
};
