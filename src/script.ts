// What the script build puts in the global `BabylonBloom`. It is one file, so it holds further entry points too.
import { lazyRenderer } from "./selection/rendererLoader.js";
import { SelectionRenderer } from "./selection/selectionRenderer.js";

export * from "./index.js";
export * from "./frameGraph/index.js";

lazyRenderer.code = SelectionRenderer;
