import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { sampleLimitOf } from "../babylon/canvas.js";

// Babylon's texture types and formats, spelled out so that bundles do not pull in its table of constants.
export const BYTE = 0;
export const FLOAT = 1;
export const HALF_FLOAT = 2;
export const PACKED_FLOAT = 13;

/** Just under the largest half float. */
export const LARGEST_LIGHT = 65000;

/** WebGL's RGBA32F, RGBA16F and R11F_G11F_B10F. */
const GL_FORMATS: Record<number, number> = { [FLOAT]: 0x8814, [HALF_FLOAT]: 0x881a, [PACKED_FLOAT]: 0x8c3a };

/** The texture types that a device can use for HDR targets. */
export interface Device {
  /** The type of targets that hold light: `BYTE` if no float type can be both drawn to and filtered. */
  readonly lightType: number;
  readonly packs: boolean;
  /** Why only `"ldr"` works here, or null if every colour mode does. */
  readonly whyOnlyLdr: string | null;
  /** The most samples that a target of this type can have. */
  sampleLimit(type: number): number;
}

export function inspectDevice(engine: AbstractEngine): Device {
  const caps = engine.getCaps();
  const half = caps.textureHalfFloatRender && caps.textureHalfFloatLinearFiltering;
  const full = caps.textureFloatRender && caps.textureFloatLinearFiltering;
  const lightType = half ? HALF_FLOAT : full ? FLOAT : BYTE;
  const isWebGL1 = !engine.isWebGPU && engine.version < 2;
  const whyOnlyLdr = isWebGL1 ? "WebGL1" : lightType === BYTE ? "a device without filterable float targets" : null;

  const limits: number[] = [];
  return {
    lightType,
    packs: !whyOnlyLdr && !!caps.rg11b10ufColorRenderable,
    whyOnlyLdr,
    sampleLimit: (type) => (limits[type] ??= Math.min(caps.maxMSAASamples || 1, formatLimit(engine, type))),
  };
}

function formatLimit(engine: AbstractEngine, type: number): number {
  if (type === BYTE) return Infinity;
  // WebGPU multisamples all of our formats but 32-bit floats.
  return sampleLimitOf(engine, GL_FORMATS[type]) ?? (type === FLOAT ? 1 : Infinity);
}
