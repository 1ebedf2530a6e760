import { keepOnlyEmission } from "../babylon/emission.js";
import { editPrograms, type ProgramEdit } from "../babylon/programEdits.js";
import type { View } from "../gpu/view.js";
import type { Role } from "./sources.js";
import { INSTANCE_SHARE, SHARE, weighted } from "./weighting.js";

/** How a draw takes its weight: not at all, from the blend constant, or in its shader. */
export type Weighting = "none" | "blending" | "uniform" | "attribute";

const PEELING = /^#define ORDER_INDEPENDENT_TRANSPARENCY\b.*$/m;
const PRE_PASS = /^#define PREPASS.*$/gm;

/** The render passes of the redraw. A material keeps a program for each, so the camera's stays as it is. */
export class Variants {
  private readonly ids: Record<Role, Partial<Record<Weighting, number>>> = { selected: {}, emissive: {}, occluder: {} };
  private readonly cleanUps: (() => void)[] = [];

  constructor(private readonly view: View) {}

  renderPassFor(role: Role, weighting: Weighting): number {
    return (this.ids[role][weighting] ??= this.create(role, weighting));
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
  }

  private create(role: Role, weighting: Weighting): number {
    const { engine, name } = this.view;
    const renderPassId = engine.createRenderPassId(`${name} ${role}`);
    const stopEditing = editPrograms(engine, renderPassId, editFor(role === "emissive", weighting));

    this.cleanUps.push(() => {
      stopEditing();
      engine.releaseRenderPassId(renderPassId);
    });
    return renderPassId;
  }
}

function editFor(isEmissive: boolean, weighting: Weighting): ProgramEdit {
  const perInstance = weighting === "attribute";
  const hasShare = perInstance || weighting === "uniform";
  const marks = [isEmissive && "BLOOM_EMISSIVE", hasShare && `BLOOM_SHARE_${weighting.toUpperCase()}`].filter(Boolean);

  return {
    attributes: perInstance ? [INSTANCE_SHARE] : [],
    uniforms: weighting === "uniform" ? [SHARE] : [],
    // Emissive light may come a few frames late, as its mesh did. A selection shows in the very next one.
    isUrgent: hasShare || !isEmissive,
    defines(defines) {
      if (marks.length === 0 && !PEELING.test(defines)) return defines;
      const lines = ["BLOOM_REDRAW", ...marks].map((mark) => `#define ${mark}\n`).join("");
      return `${defines.replace(PEELING, "").replace(PRE_PASS, "")}\n${lines}`;
    },
    code(stage, code, isWgsl) {
      const lit = isEmissive && stage === "fragment" ? keepOnlyEmission(code, isWgsl) : code;
      return hasShare ? weighted(stage, lit, perInstance, isWgsl) : lit;
    },
  };
}
