import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { labelOf, type Row } from "../settings/controls.js";
import type { ParameterTable, SettingsGroup, Values } from "../settings/parameter.js";

/** A setting as a row of the panel sees it. */
export interface Field {
  readonly pipeline: BloomRenderingPipeline;
  readonly name: string;
  readonly label: string;
  readonly parameter: ParameterTable[string];
  /** It takes only textures that have a URL. */
  readonly needsUrl?: boolean;
  read(): unknown;
  write(value: unknown): void;
  /** Why it has no effect at present, or false. */
  idle(): string | false;
  /** For a setting that can be left out. */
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
    // A volume may switch on what the pipeline's own values leave off.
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
