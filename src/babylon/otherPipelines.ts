// Babylon's own pipelines keep private state that goes stale when we reorder a camera's passes or change its colours.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { feature, memberFeature, missingMember } from "./feature.js";
import { ManagedPipeline } from "./managedPipeline.js";
import { unwrap } from "./unwrap.js";

interface PipelineInternals {
  _renderEffects: Record<string, { _indicesForCamera: Record<string, number[] | undefined> }>;
  _taaThinPostProcess: { _reset(): void };
}

const INDEX_LOSS = "enableEffectInPipeline may fail for other pipelines.";
const canListEffects = memberFeature(INDEX_LOSS, "_renderEffects");
const canRemapIndices = memberFeature(INDEX_LOSS, "_indicesForCamera");

const canResetTaa = feature(
  "TAA smears a change of colorMode.",
  (taa: PipelineInternals) =>
    missingMember(taa, "_taaThinPostProcess") ?? missingMember(taa._taaThinPostProcess, "_reset"),
);

/**
 * A pipeline's effects remember their indices in a camera's list, and `enableEffectInPipeline` only puts a pass back
 * if it finds a hole there. This updates those indices after passes have moved.
 */
export function remapEffectIndices(camera: Camera, newIndexOf: ReadonlyMap<number, number>): void {
  for (const pipeline of pipelinesOf(camera.getScene())) {
    const isOnCamera = !(pipeline instanceof ManagedPipeline) && pipeline.cameras.map(unwrap).includes(camera);
    if (!isOnCamera || !canListEffects(pipeline)) continue;

    for (const effect of Object.values(internalsOf(pipeline)._renderEffects)) {
      if (!canRemapIndices(effect)) return;
      const indices = effect._indicesForCamera[camera.name] ?? [];
      indices.forEach((old, at) => (indices[at] = newIndexOf.get(old) ?? old));
    }
  }
}

/** Without this, temporal antialiasing would go on mixing in frames that were drawn in another colour space. */
export function dropTemporalHistory(scene: Scene): void {
  for (const pipeline of pipelinesOf(scene)) {
    const taa = pipeline.getClassName() === "TAARenderingPipeline" && internalsOf(pipeline);
    if (taa && canResetTaa(taa)) taa._taaThinPostProcess._reset();
  }
}

function pipelinesOf(scene: Scene): PostProcessRenderPipeline[] {
  return scene.postProcessRenderPipelineManager.supportedPipelines;
}

function internalsOf(pipeline: PostProcessRenderPipeline): PipelineInternals {
  return pipeline as unknown as PipelineInternals;
}
