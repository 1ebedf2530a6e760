import { AddParser } from "@babylonjs/core/Loading/Plugins/babylonFileParser.function.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { addSerializableComponent } from "../babylon/sceneComponents.js";
import { logError, messageOf } from "../log.js";
import type { SavedLook } from "../profiles/savedLook.js";
import type { LayerOptions } from "./layerOptions.js";

/** What `serialize` returns. It has the keys of a saved `GlowLayer`, so `Parse` takes one of those too. */
export interface SerializedGlowLayer {
  name: string;
  intensity?: number;
  isEnabled?: boolean;
  blurKernelSize?: number;
  cameraId?: string;
  options?: LayerOptions;
  includedMeshes?: string[];
  excludedMeshes?: string[];
  look?: SavedLook;
}

/** Our part of a .babylon file. */
interface SceneData {
  babylonBloomGlowLayers?: SerializedGlowLayer[];
}

/** Makes `SceneSerializer` save a layer. Returns a function that undoes this. */
export function saveWithScene(scene: Scene, serialize: () => SerializedGlowLayer): () => void {
  return addSerializableComponent(scene, {
    name: "BabylonBloomGlowLayer",
    serialize: (data: SceneData) => void (data.babylonBloomGlowLayers ??= []).push(serialize()),
  });
}

export function loadWithScenes(parse: (data: SerializedGlowLayer, scene: Scene, rootUrl: string) => unknown): void {
  AddParser("BabylonBloomGlowLayer", (data: SceneData, scene, _container, rootUrl) => {
    for (const saved of data.babylonBloomGlowLayers ?? []) {
      try {
        parse(saved, scene, rootUrl);
      } catch (error) {
        logError(`The scene loads without a glow layer that it has saved. ${messageOf(error)}`);
      }
    }
  });
}
