import type { Scene } from "@babylonjs/core/scene.js";
import { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { SelectionServiceIdentity, type SelectionService } from "./inspectorParts.js";

/** The active camera's pipeline, or else the scene's first. */
function pipelineToShow(scene: Scene): BloomRenderingPipeline | undefined {
  const { supportedPipelines } = scene.postProcessRenderPipelineManager;
  const pipelines = supportedPipelines.filter((pipeline) => pipeline instanceof BloomRenderingPipeline);
  const ofActiveCamera = pipelines.find(({ cameras }) => cameras.some((camera) => camera === scene.activeCamera));
  return ofActiveCamera ?? pipelines[0];
}

/** An Inspector service that selects the scene's bloom pipeline at the start, if it has one. */
export function startOnBloom(scene: Scene) {
  return {
    friendlyName: "Start on bloom",
    consumes: [SelectionServiceIdentity],
    factory(explorer: SelectionService): void {
      const pipeline = pipelineToShow(scene);
      if (pipeline) explorer.selectedEntity = pipeline;
    },
  };
}
