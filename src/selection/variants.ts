import { editPrograms, type ProgramEdit } from "../babylon/programEdits.js";
import type { View } from "../gpu/view.js";
import { LIFT, withDepthBias } from "./depthBias.js";
import type { Stage } from "./mainEdits.js";
import type { Output } from "./outputs.js";
import { INSTANCE_WEIGHT, WEIGHT, withInstanceWeight, withUniformWeight } from "./weighting.js";

/** How a draw takes its weight: not at all, from the blend constant, or in its shader. */
export type Weighting = "none" | "blending" | "uniform" | "attribute";

const PEELING = /^#define ORDER_INDEPENDENT_TRANSPARENCY\b.*$/m;
const PRE_PASS = /^#define PREPASS.*$/gm;
/**
 * On WebGPU each light takes a uniform buffer, and the weight may need one. Custom code often names the first lights.
 */
const FURTHER_LIGHTS = /^#define LIGHT([4-9]|\d\d)$/gm;

/** The render passes of the redraw. A material keeps a program for each, so the camera's stays as it is. */
export class Variants {
  private readonly ids = new Map<Output, Record<Weighting, number[]>>();
  private readonly cleanUps: (() => void)[] = [];

  constructor(private readonly view: View) {}

  /** `part` tells several draws of one submesh apart, since WebGPU's fast mode records one for each render pass. */
  renderPassFor(output: Output, weighting: Weighting, part = 0): number {
    let ids = this.ids.get(output);
    if (!ids) this.ids.set(output, (ids = { none: [], blending: [], uniform: [], attribute: [] }));
    return (ids[weighting][this.view.engine.compatibilityMode ? 0 : part] ??= this.create(output, weighting));
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
  }

  private create(output: Output, weighting: Weighting): number {
    const { engine, name } = this.view;
    const renderPassId = engine.createRenderPassId(`${name} redraw`);
    const stopEditing = editPrograms(engine, renderPassId, editFor(output, weighting));

    this.cleanUps.push(() => {
      stopEditing();
      engine.releaseRenderPassId(renderPassId);
    });
    return renderPassId;
  }
}

function editFor(output: Output, weighting: Weighting): ProgramEdit {
  const { attributes = [], uniforms = [], samplers = [] } = output;
  const addWeight = weighting === "attribute" ? withInstanceWeight : weighting === "uniform" ? withUniformWeight : null;
  const marks = [output.define, addWeight && `BLOOM_WEIGHT_${weighting.toUpperCase()}`].filter(Boolean);

  return {
    attributes: weighting === "attribute" ? [...attributes, INSTANCE_WEIGHT] : attributes,
    uniforms: weighting === "uniform" ? [...uniforms, WEIGHT, LIFT] : uniforms,
    samplers,
    isUrgent: !output.compilesInBackground || (!!addWeight && !output.isUnlit),
    defines(defines) {
      if (marks.length === 0 && !PEELING.test(defines)) return defines;
      const kept = defines.replace(PEELING, "").replace(PRE_PASS, "");
      const lines = ["BLOOM_REDRAW", ...marks].map((mark) => `#define ${mark}\n`).join("");
      return `${output.isUnlit ? kept.replace(FURTHER_LIGHTS, "") : kept}\n${lines}`;
    },
    code(stageName, code, isWgsl) {
      const stage = stageName as Stage;
      const withOutput = output.edit?.(stage, code, isWgsl) ?? code;
      const weighted = addWeight?.(stage, withOutput, isWgsl) ?? withOutput;
      return withDepthBias(stage, weighted, isWgsl);
    },
  };
}
