import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { ParameterTable } from "./parameter.js";

/** How a selected mesh glows. */
export interface SelectionOptions {
  /** Multiplies the mesh's light. 0 keeps the mesh out of the bloom. Default 1. */
  intensity: number;
  /** Multiplies the mesh's light. Default white. */
  color: Color3;
  /**
   * What the mesh gives: its shaded `"color"`, its `"emissive"` light alone, or a `"flat"` white. Default `"color"`.
   */
  source: "color" | "emissive" | "flat";
  /** Whether meshes below this one glow too, also those added later. A mesh's own entry comes first. Default true. */
  includeDescendants: boolean;
  /** Whether the mesh's instances follow its entry, unless they have their own. Default false. */
  includeInstances: boolean;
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
  source: {
    type: "choice",
    default: "color",
    choices: ["color", "emissive", "flat"],
    description: "What the mesh gives: its shaded colour, its emissive light alone, or a flat white.",
    idle: ({ intensity }) => intensity === 0 && "the intensity is 0",
  },
  includeDescendants: {
    type: "boolean",
    default: true,
    description: "Meshes below this one glow too, unless they have an entry of their own.",
  },
  includeInstances: {
    type: "boolean",
    default: false,
    description: "The mesh's instances glow too, unless they have an entry of their own.",
  },
};
