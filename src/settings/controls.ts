import { GROUPS, type NumberParameter, type Parameter, type ParameterTable } from "./parameter.js";

export type Row = [name: string, parameter: ParameterTable[string]];

/** Sorts the pipeline's settings into the groups that the controls show. */
export function groupsOf(table: ParameterTable): [group: string, rows: Row[]][] {
  return GROUPS.map((group) => [group, Object.entries(table).filter(([, parameter]) => parameter.group === group)]);
}

/** "downscaleLimit" becomes "Downscale limit". */
export function spellOut(name: string): string {
  if (name === "agx") return "AgX";
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function labelOf(name: string, parameter: Parameter): string {
  return parameter.label ?? spellOut(name);
}

export function sliderOf(parameter: NumberParameter): { min: number; max: number; step: number } {
  const reach = Math.max(1, 2 * Math.abs(parameter.default));
  const low = parameter.min ?? Math.min(parameter.default < 0 ? -reach : 0, (parameter.max ?? Infinity) - 1);
  const [min, max] = parameter.slider ?? [low, parameter.max ?? Math.max(reach, low + 1)];
  // The step is the power of ten that divides the range into a few hundred steps.
  const step = parameter.integer ? 1 : Math.min(1, 10 ** (Math.round(Math.log10(max - min || 1) - 0.2) - 2));
  return { min, max, step };
}

export function isDefault(parameter: Parameter, value: unknown): boolean {
  const components = (value as { asArray?: () => number[] } | null)?.asArray?.();
  return components ? String(components) === String(parameter.default) : value === parameter.default;
}
