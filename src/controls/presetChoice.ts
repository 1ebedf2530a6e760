import { isDefault } from "../settings/controls.js";
import { defaultValues, type Values } from "../settings/parameter.js";
import { BloomPresets } from "../settings/presets.js";
import type { ControlledPipeline } from "./controlled.js";

const presets: Readonly<Record<string, Values>> = BloomPresets;

/** The entries of the preset menu. "custom" is shown when no preset matches, and choosing it does nothing. */
export const PRESET_NAMES = ["default", ...Object.keys(presets), "custom"];

/** Returns the preset that matches the current settings. If several do, the one with the most settings wins. */
export function presetOf({ settings: { table, values } }: ControlledPipeline): string {
  if (Object.keys(table).every((key) => isDefault(table[key], values[key]))) return "default";

  const keysOf = (name: string) => Object.keys(presets[name]);
  const matching = Object.keys(presets).filter((name) =>
    keysOf(name).every((key) => values[key] === presets[name][key]),
  );
  return matching.sort((one, other) => keysOf(other).length - keysOf(one).length)[0] ?? "custom";
}

/** Applies a preset and resets what other presets set, so that the order in which they are tried does not matter. */
export function applyPreset(pipeline: ControlledPipeline, name: string): void {
  if (name === "custom") return;

  const defaults = defaultValues(pipeline.settings.table);
  const keysToReset = name === "default" ? Object.keys(defaults) : Object.values(presets).flatMap(Object.keys);
  Object.assign(pipeline, Object.fromEntries(keysToReset.map((key) => [key, defaults[key]])), presets[name]);
  pipeline.releaseUnusedTextures();
}

/** Gives the pipeline and its effects their defaults. */
export function reset(pipeline: ControlledPipeline): void {
  for (const { effect, settings } of pipeline.stack.entries) Object.assign(effect, defaultValues(settings.table));
  applyPreset(pipeline, "default");
}
