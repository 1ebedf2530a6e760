// What the script build puts in the global `BabylonBloom`. It is one file, so it holds further entry points too.
export * from "./index.js";
export * from "./frameGraph/index.js";
