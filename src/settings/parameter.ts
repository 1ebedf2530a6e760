import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";

interface Labelled {
  /** The control's label. Without one, the name is spelled out: `downscaleLimit` reads "Downscale limit". */
  label?: string;
}

/** A number. Values outside `min` to `max` are clamped. */
export interface NumberParameter extends Labelled {
  type: "number";
  default: number;
  min?: number;
  max?: number;
  integer?: boolean;
  /** The useful part of an open range, for sliders. */
  slider?: readonly [min: number, max: number];
}

/** The one declaration of a setting. Checks, controls, profiles and blending derive from it. */
export type Parameter =
  | NumberParameter
  | (Labelled & { type: "boolean"; default: boolean })
  | (Labelled & { type: "choice"; default: string; choices: readonly string[] })
  | (Labelled & { type: "color"; default: readonly [number, number, number] })
  | (Labelled & { type: "vector2"; default: readonly [number, number] })
  | (Labelled & { type: "texture"; default: null });

/** Parameters by name. */
export type ParameterTable<Settings = Values> = { readonly [Name in keyof Settings]: Parameter };

/** Current values by name. */
export type Values = Record<string, unknown>;

/** A named group of settings: the pipeline's, an effect's or a volume's. */
export interface SettingsGroup {
  readonly name: string;
  readonly table: ParameterTable;
  readonly values: Values;
}

/** Turns a colour or vector in array form into Babylon's object; other values pass. */
export function fromPlain(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  return value.length === 3 ? Color3.FromArray(value) : Vector2.FromArray(value);
}

export function defaultValues(table: ParameterTable): Values {
  return Object.fromEntries(Object.entries(table).map(([name, parameter]) => [name, fromPlain(parameter.default)]));
}

export function clampToRange({ min = -Infinity, max = Infinity }: NumberParameter, value: number): number {
  return Math.min(max, Math.max(min, value));
}
