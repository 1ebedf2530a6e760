import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Look } from "../gpu/view.js";
import type { ProfileOwner } from "../profiles/owners.js";
import type { Profile } from "../profiles/profile.js";

/** The public members of a `BloomRenderingPipeline` that a blender uses. */
export interface PipelineWithLook {
  readonly scene: Scene;
  readonly cameras: readonly Camera[];
  toProfile(): Profile;
}

/**
 * What a blender needs of a pipeline.
 * @internal
 */
export interface BlendedPipeline extends PipelineWithLook, ProfileOwner {
  readonly modifiers: { modify(base: Look, camera: Camera): Look; dispose(): void }[];
  lookFor(camera: Camera): Look;
}

/** @internal */
export function canBlend(pipeline: unknown): pipeline is BlendedPipeline {
  return Array.isArray((pipeline as Partial<BlendedPipeline> | null)?.modifiers);
}
