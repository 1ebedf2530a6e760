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

/** What saving and restoring need of a pipeline and of a task alike. */
export interface LookOwner extends ProfileOwner {
  readonly scene: Scene;
  readonly unrestoredEffects: SavedEffect[];
  dirtTexture: BaseTexture | null;
  animations: Animation[];
}

/** What they need of a pipeline besides. */
export interface SavablePipeline extends LookOwner {
  readonly name: string;
  readonly selection: BloomSelection;
  /** Without the one that is there only because it is active. */
  readonly chosenCameras: readonly Camera[];
  followActiveCamera: boolean;
  addCamera(camera: Camera): void;
  dispose(): void;
}
