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

/** What has a look that profiles can carry. Its settings are its properties too. */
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

/** What saving and restoring need of a pipeline. */
export interface SavablePipeline extends ProfileOwner {
  readonly name: string;
  readonly scene: Scene;
  readonly selection: BloomSelection;
  /** Without the one that is there only because it is active. */
  readonly chosenCameras: readonly Camera[];
  readonly unrestoredEffects: SavedEffect[];
  followActiveCamera: boolean;
  dirtTexture: BaseTexture | null;
  animations: Animation[];
  addCamera(camera: Camera): void;
  dispose(): void;
}
