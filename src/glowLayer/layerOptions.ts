import type { IGlowLayerOptions } from "@babylonjs/core/Layers/glowLayer.js";
import { warn } from "../log.js";
import { checkObject, checkValue } from "../settings/checks.js";
import type { Parameter } from "../settings/parameter.js";

export type LayerOptions = Partial<IGlowLayerOptions>;

const positive: Parameter = { type: "number", default: 0, min: 0 };
const NUMBERS = ["blurKernelSize", "mainTextureRatio", "mainTextureFixedSize", "mainTextureSamples", "mainTextureType"];
/** These options cannot be honoured, except at the layer's defaults. */
const FIXED: Record<string, unknown> = {
  alphaBlendingMode: 1,
  generateStencilBuffer: false,
  ldrMerge: false,
  mainTextureFormat: 5,
};

export function checkNumber(name: string, value: unknown): number {
  return checkValue("BloomGlowLayer", name, positive, value) as number;
}

/** Returns the options that count. Throws on a bad value, and warns of each option that has no effect. */
export function checkLayerOptions(layerName: string, options: unknown): LayerOptions {
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(checkObject("BloomGlowLayer's options", options ?? {}))) {
    if (value === undefined || value === null) continue;

    if (NUMBERS.includes(name)) checked[name] = checkNumber(name, value);
    else if (name === "camera" || name === "excludeByDefault" || name === "renderingGroupId") checked[name] = value;
    else if (value !== FIXED[name]) warn(`"${layerName}" cannot honour the option ${name}, and ignores it.`);
  }

  if ((checked.renderingGroupId ?? -1) !== -1)
    warn(`"${layerName}" honours the option renderingGroupId only in part: its halo lies over later groups too.`);
  return checked;
}
