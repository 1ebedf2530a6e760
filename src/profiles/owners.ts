import type { Animation } from "@babylonjs/core/Animations/animation.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { EffectStack } from "../effects/effectStack.js";
import type { InjectionPoint } from "../gpu/effectDrawing.js";
import type { BloomSelection } from "../selection/selection.js";
import type { SettingsGroup } from "../settings/parameter.js";
import type { ProfileSection } from "./profile.js";
import type { UrlTextures } from "./urlTextures.js";

/** A pipeline or task that profiles can be applied to. Each of its settings is also a property of it. */
export interface ProfileOwner {
  readonly settings: SettingsGroup;
  readonly stack: EffectStack;
  readonly textures: UrlTextures;
  releaseUnusedTextures(): void;
}

export interface SavedEffect {
  className: string;
  name: string;
  point: InjectionPoint;
  settings: ProfileSection;
  animations?: object[];
}

/** What saving and restoring need from both a pipeline and a task. */
export interface LookOwner extends ProfileOwner {
  readonly scene: Scene;
  readonly unrestoredEffects: SavedEffect[];
  dirtTexture: BaseTexture | null;
  animations: Animation[];
}

/** What saving and restoring need from a pipeline in addition. */
export interface SavablePipeline extends LookOwner {
  readonly name: string;
  readonly selection: BloomSelection;
  /** The cameras that were added explicitly, without the one that `followActiveCamera` added. */
  readonly chosenCameras: readonly Camera[];
  followActiveCamera: boolean;
  addCamera(camera: Camera): void;
  dispose(): void;
}
