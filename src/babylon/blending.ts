// Babylon sets blend factors only as whole modes, and has no way to read one back.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { BLEND_OFF, DESTINATION_COLOR, ONE, ZERO } from "./constants.js";

/**
 * Sets a mode with other factors for colour. They last until another mode is set: setting the same one does nothing.
 */
export function blendWith(engine: AbstractEngine, mode: number, source?: number, destination?: number): void {
  engine.setAlphaMode(BLEND_OFF);
  engine.setAlphaMode(mode);
  const factors = engine.alphaState._blendFunctionParameters as number[];
  // A multiplying mode darkens through its source factor, so that factor stays.
  const keepsSource = source === undefined || factors[0] === DESTINATION_COLOR;
  engine.alphaState.setAlphaBlendFunctionParameters(
    keepsSource ? factors[0] : source,
    destination ?? factors[1],
    factors[2],
    factors[3],
  );
}

/**
 * Has the next draw darken the target as its blend mode does, and add no colour. Returns false if the mode only adds.
 */
export function blendAsOccluder(engine: AbstractEngine, mode: number): boolean {
  // Without blending, the draw would add its own colour. It has written depth, which hides the light.
  if (mode === BLEND_OFF) return false;
  blendWith(engine, mode, ZERO);
  return engine.alphaState._blendFunctionParameters[1] !== ONE;
}
