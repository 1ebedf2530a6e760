// The build gives this module alone the tables with their descriptions. See `ParameterTable`.
import { findEffectClass } from "../effects/registry.js";
import type { StackEffect } from "../effects/stackEffect.js";
import { bloomParameters } from "../settings/bloomSettings.js";
import { builtInEffectParameters, commonEffectParameters } from "../settings/effectSettings.js";
import type { ParameterTable, SettingsGroup } from "../settings/parameter.js";

export { selectionParameters } from "../settings/selectionSettings.js";
export { volumeParameters } from "../settings/volumeSettings.js";

export const builtInEffectNames = Object.keys(builtInEffectParameters);

/** The ranges and defaults in use, which may depend on the device, with the notes added. */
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
