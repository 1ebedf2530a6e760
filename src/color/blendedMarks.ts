import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { ONE, ONE_MINUS_SOURCE_ALPHA, SOURCE_ALPHA } from "../babylon/constants.js";

// The output modes, as shaders/glsl/material/light.glsl lists them.
const COVERS = 5;
const ADDS = 6;
const ADDS_BY_ALPHA = 7;

const litPrograms = /*#__PURE__*/ new WeakMap<Effect, boolean>();

/**
 * Returns the output mode in which a see-through lit surface or particle stores its light and marks alpha. That works
 * for alpha blending and additive blending. Any other draw gets 0, and puts out its finished colour.
 */
export function markingModeFor(program: Effect, source: number, destination: number): number {
  if ((source !== ONE && source !== SOURCE_ALPHA) || !isLit(program)) return 0;
  if (destination === ONE_MINUS_SOURCE_ALPHA) return COVERS;
  if (destination !== ONE) return 0;
  return source === ONE ? ADDS : ADDS_BY_ALPHA;
}

/** Whether the scene's image processing acts on what the program draws. */
function isLit(program: Effect): boolean {
  if (!litPrograms.has(program)) litPrograms.set(program, program.fragmentSourceCode.includes("bloomChoose"));
  return litPrograms.get(program)!;
}
