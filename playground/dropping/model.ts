import "@babylonjs/core/Animations/animatable.js";
import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { registerBuiltInGLTFExtensions } from "@babylonjs/loaders/glTF/2.0/Extensions/dynamic.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import { unregisterGLTFExtension } from "@babylonjs/loaders/glTF/2.0/glTFLoaderExtensionRegistry.js";
import { checkGlb, NEEDS_NETWORK } from "./glbChecks.js";

/** A model is shown here, not run or played. */
const BEHAVIOURS = ["KHR_interactivity", "MSFT_audio_emitter"];

registerBuiltInGLTFExtensions();

/** Reads a .glb, and leaves the scene as it is. */
export async function readModel(bytes: Uint8Array, scene: Scene): Promise<AssetContainer> {
  checkGlb(bytes);
  // Each time, since loading the Inspector registers them again.
  for (const name of [...Object.keys(NEEDS_NETWORK), ...BEHAVIOURS]) unregisterGLTFExtension(name);

  const model = await LoadAssetContainerAsync(bytes, scene, { pluginExtension: ".glb" }).catch((error: Error) => {
    throw new Error(error.message.replace(/^Unable to load from [^:]*: /, "The glTF loader says: "));
  });
  if (model.meshes.some((mesh) => mesh.getTotalVertices() > 0)) return model;

  model.dispose();
  throw new Error("It has no mesh to show.");
}
