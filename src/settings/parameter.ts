import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";

/** The headings under which the pipeline's controls are shown, in order. */
export const GROUPS = ["Main", "Halo", "Sources", "Lens", "Quality", "Scene", "Debug"] as const;

interface Labelled {
  /** The control's label. Without one, the name is spelled out: `downscaleLimit` reads "Downscale limit". */
  label?: string;
  /** The heading for a setting of the pipeline. An effect's settings are shown under the effect's name. */
  group?: (typeof GROUPS)[number];
  /** One line, for tooltips and the schema. */
  description?: string;
  /** True if the setting has an effect even while `enabled` is false. */
  appliesWhenDisabled?: boolean;
  /** The setting is about how a camera draws the scene, so the frame graph's task does not have it. */
  cameraOnly?: boolean;
}

/** Returns why a setting has no effect, as the end of "No effect while…". Returns false while it has one. */
type IdleReason<Settings> = (settings: Settings, engine: { isWebGPU: boolean }) => string | false;

/** A number. Values outside `min` to `max` are clamped. */
export interface NumberParameter extends Labelled {
  type: "number";
  default: number;
  min?: number;
  max?: number;
  integer?: boolean;
  /** The range of the slider, for a setting whose valid range is unbounded or too wide. */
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

/**
 * Parameters by name. The build takes `description`, `idle` and `appliesWhenDisabled` out of the tables in
 * `*Settings.ts`, and keeps a full copy for the Inspector panel, so that other apps do not load them.
 */
export type ParameterTable<Settings = Values> = {
  readonly [Name in keyof Settings]: Parameter & {
    idle?: IdleReason<string extends keyof Settings ? never : Settings>;
  };
};

/** Current values by name. */
export type Values = Record<string, unknown>;

/** A named group of settings: the pipeline's, an effect's or a volume's. */
export interface SettingsGroup {
  readonly name: string;
  readonly table: ParameterTable;
  readonly values: Values;
}

/** Converts a colour or vector from an array to Babylon's object, and returns any other value unchanged. */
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
