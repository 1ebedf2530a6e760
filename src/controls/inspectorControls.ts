import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { groupsOf, spellOut, type Row } from "../settings/controls.js";
import { exposeSettings } from "../settings/properties.js";
import type { Controlled } from "./controlled.js";
import { Control, controlsOf } from "./parameterControls.js";
import { profileControls, withFiles } from "./profileControls.js";

/**
 * Keeps a pipeline's `inspectableCustomProperties` in step with its stack. The Inspector can only edit direct
 * properties, so each effect's settings are mirrored on the pipeline under hidden keys.
 */
export class InspectorControls {
  /** By pipeline, for the Inspector panel, which stands in for them while it shows one. */
  static readonly of = new WeakMap<object, InspectorControls>();

  private readonly own: IInspectable[];
  private ofEffects: IInspectable[] = [];
  private isShown = true;

  constructor(private readonly pipeline: Controlled) {
    const grouped = groupsOf(pipeline.settings.table).flatMap(([group, rows]) => [
      this.caption(`group:${group}`, group, ""),
      ...this.controlsOfRows(rows, ""),
    ]);
    this.own = [...profileControls(pipeline), ...grouped];
    this.show(true);
    InspectorControls.of.set(pipeline, this);
  }

  show(isShown: boolean): void {
    const ours = [...this.own, ...this.ofEffects];
    const users = this.without(ours);
    this.isShown = isShown;
    this.pipeline.inspectableCustomProperties = isShown ? [...this.own, ...users, ...this.ofEffects] : users;
  }

  followStack(): void {
    const { pipeline, ofEffects: before } = this;
    for (const { propertyName } of before) Reflect.deleteProperty(pipeline, propertyName);

    this.ofEffects = pipeline.stack.entries.flatMap(({ settings, point }) => {
      const prefix = `effect:${settings.name}:`;
      exposeSettings(pipeline, settings, prefix);
      // The Inspector tells controls apart by their labels, and warns of repeats.
      const controls = this.controlsOfRows(Object.entries(settings.table), prefix).map((control) => ({
        ...control,
        label: `${control.label} (${settings.name})`,
      }));
      return [this.caption(prefix, spellOut(settings.name), point), ...controls];
    });
    if (this.isShown) pipeline.inspectableCustomProperties = [...this.without(before), ...this.ofEffects];
  }

  /** Controls that the user added stay. */
  private without(controls: readonly IInspectable[]): IInspectable[] {
    return this.pipeline.inspectableCustomProperties.filter((control) => !controls.includes(control));
  }

  /** The Inspector shows a caption's property beside its label. */
  private caption(key: string, label: string, value: string): IInspectable {
    Object.defineProperty(this.pipeline, key, { configurable: true, value });
    return { type: Control.caption, propertyName: key, label };
  }

  private controlsOfRows(rows: readonly Row[], prefix: string): IInspectable[] {
    return rows.flatMap(([name, parameter]) =>
      controlsOf(prefix + name, name, parameter, (file) => this.pickTexture(prefix + name, file)),
    );
  }

  private pickTexture(key: string, file: File | null): void {
    const { pipeline } = this;
    const use = (url: string | null) => {
      Reflect.set(pipeline, key, url && pipeline.textures.at(url));
      pipeline.releaseUnusedTextures();
    };
    if (file) withFiles(`"${file.name}" could not be read.`, (files) => files.dataUrlOf(file).then(use));
    else use(null);
  }
}
