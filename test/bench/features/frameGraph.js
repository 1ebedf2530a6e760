import { GraphStage } from "../../support/graphStage.js";
import { onBabylon } from "../contenders/babylon.js";

/** A graph that draws linear light, runs the task that `createBloom` makes, and tone-maps to the canvas. */
function graphWith(createBloom) {
  return onBabylon((scene, camera) => {
    const stage = new GraphStage({ scene, camera });
    if (createBloom) stage.add(createBloom(stage.graph));
    const display = stage.add(new BABYLON.FrameGraphImageProcessingTask("display", stage.graph));
    display.targetTexture = BABYLON.backbufferColorTextureHandle;

    const built = stage.build();
    return { whenReadyAsync: () => built };
  });
}

/** With what `DefaultRenderingPipeline` starts from: weight, kernel, threshold and HDR. */
const babylonsTask = (graph) => new BABYLON.FrameGraphBloomTask("bloom", graph, 0.15, 64, 0.9, true);

export const frameGraph = {
  title: "In a frame graph",
  floor: "no bloom",
  contenders: {
    FrameGraphBloomTask: graphWith(babylonsTask),
    PyramidBloomTask: graphWith((graph) => new BabylonBloom.PyramidBloomTask("bloom", graph)),
    "no bloom": graphWith(null),
  },
};
