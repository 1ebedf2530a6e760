// The WGSL of the bloom's own passes, in one module, so that a WebGL app never loads it.
export { default as adapt } from "../../shaders/wgsl/adapt.fragment.wgsl";
export { default as blur } from "../../shaders/wgsl/blur.fragment.wgsl";
export { default as composite } from "../../shaders/wgsl/composite.fragment.wgsl";
export { default as copy } from "../../shaders/wgsl/copy.fragment.wgsl";
export { default as vertex } from "../../shaders/wgsl/fullscreen.vertex.wgsl";
export { default as gather } from "../../shaders/wgsl/gather.fragment.wgsl";
export { default as merge } from "../../shaders/wgsl/merge.fragment.wgsl";
export { default as meter } from "../../shaders/wgsl/meter.fragment.wgsl";
export { default as prefilter } from "../../shaders/wgsl/prefilter.fragment.wgsl";
