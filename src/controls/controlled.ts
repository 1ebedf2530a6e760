import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { Profile } from "../profiles/profile.js";
import type { SettingsGroup } from "../settings/parameter.js";

/** What the controls need of a pipeline. Its settings are its properties. */
export interface Controlled {
  readonly name: string;
  readonly settings: SettingsGroup;
  readonly stack: { readonly entries: readonly { effect: object; settings: SettingsGroup; point: string }[] };
  readonly textures: { at(url: string): BaseTexture };
  inspectableCustomProperties: IInspectable[];
  toProfile(): Profile;
  applyProfile(profile: Profile): void;
  releaseUnusedTextures(): void;
}
