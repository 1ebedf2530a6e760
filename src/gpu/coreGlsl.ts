// The GLSL of the bloom's own passes.
import adapt from "../../shaders/glsl/adapt.fragment.glsl";
import blur from "../../shaders/glsl/blur.fragment.glsl";
import composite from "../../shaders/glsl/composite.fragment.glsl";
import copy from "../../shaders/glsl/copy.fragment.glsl";
import vertex from "../../shaders/glsl/fullscreen.vertex.glsl";
import gather from "../../shaders/glsl/gather.fragment.glsl";
import merge from "../../shaders/glsl/merge.fragment.glsl";
import meter from "../../shaders/glsl/meter.fragment.glsl";
import prefilter from "../../shaders/glsl/prefilter.fragment.glsl";

export const coreGlsl = { adapt, blur, composite, copy, vertex, gather, merge, meter, prefilter };
