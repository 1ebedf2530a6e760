/** @module babylon-bloom/frame-graph */
export { PyramidBloomBlock } from "./pyramidBloomBlock.js";
export { PyramidBloomTask } from "./pyramidBloomTask.js";

export type { PyramidBloomSettings } from "./taskSettings.js";
