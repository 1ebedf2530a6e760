// Babylon's blend modes add alphas up, and it has no setting for alpha alone. So this patches the blend factors.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { ONE, ONE_MINUS_SOURCE_ALPHA, ZERO } from "./constants.js";
import { patchMethod } from "./patch.js";

/** WebGL's `FUNC_ADD`, which Babylon uses on both back ends. */
const ADD = 0x8006;

/**
 * While `appliesNow` returns true, ordinary alpha blending moves the target's alpha towards 1, and every other blend
 * mode leaves it unchanged. `onBlending` gets the colour's factors whenever a mode is set then. If it returns true, the
 * draw is lit: alpha blending moves alpha towards 0, and other modes add to it. Returns a function that undoes the
 * patch.
 */
export function keepAlphaMarks(
  engine: AbstractEngine,
  appliesNow: () => boolean,
  onBlending: (source: number, destination: number) => boolean,
): () => void {
  const undoFactors = patchMethod(engine.alphaState, "setAlphaBlendFunctionParameters", (set) => (...factors) => {
    if (!appliesNow()) return set(...factors);

    const covers = factors[1] === ONE_MINUS_SOURCE_ALPHA;
    const isLit = onBlending(factors[0]!, factors[1]!);
    factors[2] = covers === isLit ? ZERO : ONE;
    factors[3] = covers ? ONE_MINUS_SOURCE_ALPHA : ONE;
    set(...factors);
  });
  const undoEquations = patchMethod(engine.alphaState, "setAlphaEquationParameters", (set) => (...equations) => {
    if (appliesNow()) equations[1] = ADD;
    set(...equations);
  });
  return () => {
    undoFactors();
    undoEquations();
  };
}
