import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";

// Babylon's texture types and formats, spelled out so that bundles do not pull in its table of constants.
export const BYTE = 0;
export const FLOAT = 1;
export const HALF_FLOAT = 2;
export const PACKED_FLOAT = 13;

/** What a device offers for holding light. */
export interface Device {
  /** The type of targets that hold light: `BYTE` if no float type can be both drawn to and filtered. */
  readonly lightType: number;
  readonly packs: boolean;
  /** Why only `"ldr"` works here, or null if every colour mode does. */
  readonly shortfall: string | null;
}

export function inspectDevice(engine: AbstractEngine): Device {
  const caps = engine.getCaps();
  const half = caps.textureHalfFloatRender && caps.textureHalfFloatLinearFiltering;
  const full = caps.textureFloatRender && caps.textureFloatLinearFiltering;
  const lightType = half ? HALF_FLOAT : full ? FLOAT : BYTE;
  const isWebGL1 = !engine.isWebGPU && engine.version < 2;
  const shortfall = isWebGL1 ? "WebGL1" : lightType === BYTE ? "a device without filterable float targets" : null;
  return { lightType, packs: !shortfall && !!caps.rg11b10ufColorRenderable, shortfall };
}
