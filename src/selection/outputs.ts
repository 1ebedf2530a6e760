import type { Material } from "@babylonjs/core/Materials/material.js";
import { keepOnlyEmission, kindOf, type MaterialKind } from "../babylon/emission.js";
import { editColor, type Stage } from "./mainEdits.js";

/**
 * What a material puts out when it is drawn again, as an edit of its program. Each output has its own render passes.
 */
export interface Output {
  /** Tells the edited program from all others. Without one, the program is the camera's. */
  readonly define?: string;
  /** Whether the result does not depend on the scene's lights. */
  readonly isUnlit?: boolean;
  /** Whether the light may show a few frames late, as its mesh did. A selection shows in the very next frame. */
  readonly compilesInBackground?: boolean;
  readonly attributes?: readonly string[];
  readonly uniforms?: readonly string[];
  readonly samplers?: readonly string[];
  edit?(stage: Stage, code: string, isWgsl: boolean): string;
}

export const SHADED: Output = {};
export const OCCLUDER: Output = {};

export const WHITE: Output = {
  define: "BLOOM_WHITE",
  isUnlit: true,
  edit: (stage, code, isWgsl) => (stage === "fragment" ? withRgb(code, isWgsl, "vec3(1.0)") : code),
};

/**
 * The colour target's part of a flat glow, while ordinary light glows too. It takes all of the mesh's own light from
 * the threshold. Decoding leaves such values as they are, so the ratio of the two targets turns them back into white.
 */
export const AT_LEAST_WHITE: Output = {
  define: "BLOOM_AT_LEAST_WHITE",
  edit: (stage, code, isWgsl) => (stage === "fragment" ? withRgb(code, isWgsl, "max($COLOR.rgb,vec3(1.0))") : code),
};

const emissiveOutputs: Partial<Record<MaterialKind, Output>> = {};

export function emissiveOutputOf(material: Material): Output {
  const kind = kindOf(material);
  return (emissiveOutputs[kind] ??= {
    define: "BLOOM_EMISSIVE",
    compilesInBackground: true,
    edit(stage, code, isWgsl) {
      if (stage === "vertex") return code;
      return keepOnlyEmission(code, isWgsl, kind) ?? withRgb(code, isWgsl, "vec3(0.0)");
    },
  });
}

/** Replaces a fragment shader's colour, and keeps its alpha. */
export function withRgb(code: string, isWgsl: boolean, rgb: string): string {
  return editColor(code, isWgsl, `$COLOR=vec4(${rgb},$COLOR.a);`);
}
