// The build strips the descriptions from the parameter tables for every module but this one. See `ParameterTable`.
import { findEffectClass } from "../effects/registry.js";
import type { StackEffect } from "../effects/stackEffect.js";
import { bloomParameters } from "../settings/bloomSettings.js";
import { builtInEffectParameters, commonEffectParameters } from "../settings/effectSettings.js";
import type { ParameterTable, SettingsGroup } from "../settings/parameter.js";

export { selectionParameters } from "../settings/selectionSettings.js";
export { volumeParameters } from "../settings/volumeSettings.js";

export const builtInEffectNames = Object.keys(builtInEffectParameters);

/** Adds the descriptions to the table in use, whose ranges and defaults may depend on the device. */
function withDescriptions({ table }: SettingsGroup, notes: ParameterTable): ParameterTable {
  return Object.fromEntries(Object.entries(table).map(([name, parameter]) => [name, { ...notes[name], ...parameter }]));
}

export function pipelineTable(pipeline: { settings: SettingsGroup }): ParameterTable {
  return withDescriptions(pipeline.settings, bloomParameters);
}

export function effectTable(effect: StackEffect): ParameterTable {
  const builtIn = findEffectClass(effect.getClassName()) && builtInEffectParameters[effect.name];
  return withDescriptions(effect.settings, builtIn ?? commonEffectParameters);
}
