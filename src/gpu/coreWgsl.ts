// The WGSL of the bloom's own passes, in one module, so that a WebGL app never loads it.
import adapt from "../../shaders/wgsl/adapt.fragment.wgsl";
import blur from "../../shaders/wgsl/blur.fragment.wgsl";
import composite from "../../shaders/wgsl/composite.fragment.wgsl";
import copy from "../../shaders/wgsl/copy.fragment.wgsl";
import vertex from "../../shaders/wgsl/fullscreen.vertex.wgsl";
import gather from "../../shaders/wgsl/gather.fragment.wgsl";
import merge from "../../shaders/wgsl/merge.fragment.wgsl";
import meter from "../../shaders/wgsl/meter.fragment.wgsl";
import prefilter from "../../shaders/wgsl/prefilter.fragment.wgsl";

export const coreWgsl = { adapt, blur, composite, copy, vertex, gather, merge, meter, prefilter };
