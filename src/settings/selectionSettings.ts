import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { ParameterTable } from "./parameter.js";

/** How a selected mesh glows. */
export interface SelectionOptions {
  /** Multiplies the mesh's light. 0 keeps the mesh out of the bloom. Default 1. */
  intensity: number;
  /** Multiplies the mesh's colour. Default white. */
  color: Color3;
  /** Whether meshes below this one glow too, also those added later. A mesh's own entry comes first. Default true. */
  includeDescendants: boolean;
}

export const selectionParameters: ParameterTable<SelectionOptions> = {
  intensity: {
    type: "number",
    default: 1,
    min: 0,
    description: "Multiplies the mesh's light. 0 keeps the mesh out of the bloom.",
    slider: [0, 10],
  },
  color: {
    type: "color",
    default: [1, 1, 1],
    description: "Multiplies the colour of the mesh's glow.",
    idle: ({ intensity }) => intensity === 0 && "the intensity is 0",
  },
  includeDescendants: {
    type: "boolean",
    default: true,
    description: "Meshes below this one glow too, unless they have an entry of their own.",
  },
};
