import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { labelOf, type Row } from "../settings/controls.js";
import type { ParameterTable, SettingsGroup, Values } from "../settings/parameter.js";

/** One setting, with all that a row of the panel needs to show and edit it. */
export interface Field {
  readonly pipeline: BloomRenderingPipeline;
  readonly name: string;
  readonly label: string;
  readonly parameter: ParameterTable[string];
  /** True if only textures that have a URL can be chosen. */
  readonly needsUrl?: boolean;
  read(): unknown;
  write(value: unknown): void;
  /** Returns why the setting has no effect at present, or false if it has one. */
  idle(): string | false;
  /** Removes the setting. Only optional settings have this. */
  remove?(): void;
}

/** The fields of an object whose settings are its properties. */
export function fieldsOf(pipeline: BloomRenderingPipeline, owner: object, rows: readonly Row[]): Field[] {
  const values = owner as Values;
  const { settings } = owner as { settings?: SettingsGroup };

  return rows.map(([name, parameter]) => {
    const idleUnder = (look: Values) => {
      if (look.enabled === false && name !== "enabled" && !parameter.appliesWhenDisabled) return "it is switched off";
      return parameter.idle?.(look as never, pipeline.scene.getEngine()) ?? false;
    };
    // A setting that is inactive under the pipeline's own values may still be active inside a volume.
    const appliesToSomeCamera = () =>
      !!settings && pipeline.cameras.some((camera) => !idleUnder(pipeline.lookFor(camera).valuesOf(settings)));

    return {
      pipeline,
      name,
      label: labelOf(name, parameter),
      parameter,
      read: () => values[name],
      write: (value) => (values[name] = value),
      idle: () => {
        const reason = idleUnder(values);
        return reason && !appliesToSomeCamera() && reason;
      },
    };
  });
}
