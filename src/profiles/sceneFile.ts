import { AddParser } from "@babylonjs/core/Loading/Plugins/babylonFileParser.function.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { SavablePipeline } from "./owners.js";
import { logError, messageOf } from "../log.js";
import { addSerializableComponent } from "../babylon/sceneComponents.js";
import { serializePipeline, type NodeLists, type SerializedPipeline } from "./serialization.js";

/** Our part of a .babylon file. An app without this library ignores it. */
interface SceneData {
  babylonBloom?: { pipelines: SerializedPipeline[]; imageProcessing: object };
}

/** The asset container that each pipeline was loaded with. Disposing the container disposes the pipeline. */
const origins = new WeakMap<SavablePipeline, object>();

/** Makes `SceneSerializer` save the pipeline. Returns a function that undoes this. */
export function saveWithScene(pipeline: SavablePipeline): () => void {
  const { scene } = pipeline;
  return addSerializableComponent(scene, {
    name: "BabylonBloom",
    removeFromContainer(container, disposed) {
      if (disposed && origins.get(pipeline) === container) pipeline.dispose();
    },
    serialize(data: SceneData) {
      // A glow layer saves itself, with its pipeline's look.
      if (pipeline.selection.layer) return;
      // Babylon saves the image processing in each material but not in the scene, whose settings the composite applies.
      data.babylonBloom ??= { pipelines: [], imageProcessing: scene.imageProcessingConfiguration.serialize() };
      data.babylonBloom.pipelines.push(serializePipeline(pipeline));
    },
  });
}

export function loadWithScenes(
  parse: (data: SerializedPipeline, scene: Scene, rootUrl: string, nodes: NodeLists) => SavablePipeline,
): void {
  AddParser("BabylonBloom", ({ babylonBloom: saved }: SceneData, scene, container, rootUrl) => {
    if (!saved) return;
    // Loading into an asset container must not change the scene's image processing.
    if (container.cameras.some((camera) => scene.cameras.includes(camera)))
      restoreImageProcessing(saved.imageProcessing, scene, rootUrl);
    for (const data of saved.pipelines) {
      try {
        origins.set(parse(data, scene, rootUrl, container), container);
      } catch (error) {
        logError(`The scene loads without a bloom pipeline that it has saved. ${messageOf(error)}`);
      }
    }
  });
}

function restoreImageProcessing(data: object, scene: Scene, rootUrl: string): void {
  const configuration = scene.imageProcessingConfiguration;
  const { applyByPostProcess } = configuration;
  SerializationHelper.Parse(() => configuration, data, scene, rootUrl);
  // That flag belongs to whichever of Babylon's pipelines was attached when the scene was saved.
  configuration.applyByPostProcess = applyByPostProcess;
  configuration.onUpdateParameters.notifyObservers(configuration);
}
