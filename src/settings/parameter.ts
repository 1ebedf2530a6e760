import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector2 } from "@babylonjs/core/Maths/math.vector.js";

/** The captions of the pipeline's controls, in their order. */
export const GROUPS = ["Main", "Halo", "Sources", "Lens", "Quality", "Scene", "Debug"] as const;

interface Labelled {
  /** The control's label. Without one, the name is spelled out: `downscaleLimit` reads "Downscale limit". */
  label?: string;
  /** The caption that a setting of the pipeline stands under. An effect's settings stand under its name. */
  group?: (typeof GROUPS)[number];
  /** One line, for tooltips and the schema. */
  description?: string;
  /** The setting still counts while `enabled` is false. */
  appliesWhenDisabled?: boolean;
  /** The setting is about how a camera draws the scene, so the frame graph's task does not have it. */
  cameraOnly?: boolean;
}

/** Ends the sentence "No effect while…", or is false while the setting has an effect. */
type IdleReason<Settings> = (settings: Settings, engine: { isWebGPU: boolean }) => string | false;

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

/**
 * Parameters by name. The build takes `description`, `idle` and `appliesWhenDisabled` out of the tables in `*Settings.ts`,
 * and keeps a full copy for the Inspector panel, so that other apps do not load them.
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
