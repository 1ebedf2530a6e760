import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { warn } from "../log.js";
import { describe } from "../settings/errors.js";

/** The textures that the library loaded itself, and so must dispose. */
export class UrlTextures {
  private readonly owned = new Map<string, BaseTexture>();

  constructor(private readonly scene: Scene) {}

  readonly at = (url: string): BaseTexture => this.owned.get(url) ?? this.adopt(url, this.load(url));

  adopt(key: string, texture: BaseTexture): BaseTexture {
    this.owned.set(key, texture);
    return texture;
  }

  /** Disposes all textures except those in `inUse`. */
  dispose(inUse: readonly unknown[] = []): void {
    for (const [url, texture] of this.owned) {
      if (inUse.includes(texture)) continue;
      texture.dispose();
      this.owned.delete(url);
    }
  }

  private load(url: string): Texture {
    return new Texture(url, this.scene, {
      onError: () => warn(`The texture ${describe(url)} did not load, and is left out.`),
    });
  }
}
