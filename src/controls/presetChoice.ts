import { isDefault } from "../settings/controls.js";
import { defaultValues, type Values } from "../settings/parameter.js";
import { BloomPresets } from "../settings/presets.js";
import type { Controlled } from "./controlled.js";

const presets: Readonly<Record<string, Values>> = BloomPresets;

/** A menu's entries. "custom" only ever reports. */
export const PRESET_NAMES = ["default", ...Object.keys(presets), "custom"];

/** Of the presets whose settings all hold, the one that names most. */
export function presetOf({ settings: { table, values } }: Controlled): string {
  if (Object.keys(table).every((key) => isDefault(table[key], values[key]))) return "default";

  const keysOf = (name: string) => Object.keys(presets[name]);
  const holding = Object.keys(presets).filter((name) =>
    keysOf(name).every((key) => values[key] === presets[name][key]),
  );
  return holding.sort((one, other) => keysOf(other).length - keysOf(one).length)[0] ?? "custom";
}

/** Undoes what other presets set, so that the result does not depend on the order in which they were tried. */
export function applyPreset(pipeline: Controlled, name: string): void {
  if (name === "custom") return;

  const defaults = defaultValues(pipeline.settings.table);
  const undone = name === "default" ? Object.keys(defaults) : Object.values(presets).flatMap(Object.keys);
  Object.assign(pipeline, Object.fromEntries(undone.map((key) => [key, defaults[key]])), presets[name]);
  pipeline.releaseUnusedTextures();
}

/** Gives the pipeline and its effects their defaults. */
export function reset(pipeline: Controlled): void {
  for (const { effect, settings } of pipeline.stack.entries) Object.assign(effect, defaultValues(settings.table));
  applyPreset(pipeline, "default");
}
