import { checkOptions, checkValue } from "./checks.js";
import { defaultValues, type ParameterTable, type SettingsGroup } from "./parameter.js";

/** Creates a group with the table's defaults, overridden by the checked options. */
export function createGroup(name: string, table: ParameterTable, options: unknown): SettingsGroup {
  return { name, table, values: Object.assign(defaultValues(table), checkOptions(name, table, options)) };
}

/** Gives `target` one checked property per setting, named `prefix` + the setting's name. */
export function exposeSettings(target: object, { name: owner, table, values }: SettingsGroup, prefix = ""): void {
  for (const [name, parameter] of Object.entries(table)) {
    Object.defineProperty(target, prefix + name, {
      // The Inspector redefines a property to watch it.
      configurable: true,
      enumerable: !prefix,
      get: () => values[name],
      set: (value: unknown) => {
        values[name] = checkValue(owner, name, parameter, value);
      },
    });
  }
}
