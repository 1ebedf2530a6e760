import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import * as library from "babylon-bloom";
import { createControls } from "./controls.js";
import { headroomOf } from "./engine.js";
import { keepLookInAddress } from "./looks.js";
import type { Demo } from "./scenes/demo.js";
import { createWipe } from "./wipe.js";

/** The scene on the page. Disposing it takes its controls away too. */
export interface Showing {
  scene: Scene;
  bloom: library.BloomRenderingPipeline;
  choices: { snippet: string };
  lookChanged(): void;
}

const EFFECTS = [
  library.AutoExposureEffect,
  library.LensDistortionEffect,
  library.ChromaticAberrationEffect,
  library.StarEffect,
  library.LensFlareEffect,
  library.VignetteEffect,
  library.AgXEffect,
  library.ColorAdjustEffect,
  library.GaussianBlurEffect,
  library.EdgeDetectionEffect,
];

/** Gives a camera bloom, the page's controls and the wipe. */
export function show(
  camera: Camera,
  demo: Pick<Demo, "snippet" | "createPipeline" | "dress">,
  compare: string,
  wipeAt?: number,
): Showing {
  const scene = camera.getScene();
  const options = { headroom: headroomOf(scene.getEngine()) };
  const bloom = demo.createPipeline?.(camera) ?? new library.BloomRenderingPipeline("bloom", scene, [camera], options);
  for (const Effect of EFFECTS) bloom.stack.add(new Effect({ enabled: false }));
  demo.dress?.(bloom, camera);

  const lookChanged = keepLookInAddress(bloom);
  const choices = createControls(bloom, demo.snippet, lookChanged);
  createWipe(camera, compare, wipeAt);

  // For the browser's console.
  Object.assign(window, { engine: scene.getEngine(), scene, bloom, BabylonBloom: library });
  return { scene, bloom, choices, lookChanged };
}
