import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomRenderingPipeline } from "babylon-bloom";

export interface Demo {
  id: string;
  title: string;
  hint: string;
  /** The file in snippets/ that shows the same feature. */
  snippet: string;
  /** What the wipe shows at first: a value of the page's "compare" menu. */
  rival?: string;
  /** Fills the scene and returns its camera. */
  build(scene: Scene): Camera;
  /** Makes the pipeline, in place of one with the defaults. */
  createPipeline?(camera: Camera): BloomRenderingPipeline;
  /** Sets up the pipeline, which has its defaults and every built-in effect, disabled. */
  dress?(bloom: BloomRenderingPipeline, camera: Camera): void;
}
