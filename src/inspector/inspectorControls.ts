import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { logError } from "../log.js";
import { spellOut } from "../settings/controls.js";
import type { SettingsGroup } from "../settings/parameter.js";
import { exposeSettings } from "../settings/properties.js";
import { Control, controlsOf } from "./parameterControls.js";
import { profileControls } from "./profileControls.js";

/**
 * Keeps a pipeline's `inspectableCustomProperties` in step with its stack. The Inspector can only edit direct
 * properties, so each effect's settings are mirrored on the pipeline under hidden keys.
 */
export class InspectorControls {
  private readonly own: IInspectable[];
  private ofEffects: IInspectable[] = [];

  constructor(private readonly pipeline: BloomRenderingPipeline) {
    this.own = [...profileControls(pipeline), ...this.controlsOfGroup(pipeline.settings, "")];
    pipeline.inspectableCustomProperties.push(...this.own);
  }

  followStack(): void {
    const { pipeline, ofEffects: before } = this;
    for (const { propertyName } of before) Reflect.deleteProperty(pipeline, propertyName);
    this.ofEffects = pipeline.stack.entries.flatMap(({ settings, point }) => {
      const prefix = `effect:${settings.name}:`;
      exposeSettings(pipeline, settings, prefix);
      Object.defineProperty(pipeline, prefix, { configurable: true, value: point });
      // The Inspector tells controls apart by their labels, and warns of repeats.
      const controls = this.controlsOfGroup(settings, prefix).map((control) => ({
        ...control,
        label: `${control.label} (${settings.name})`,
      }));
      return [{ type: Control.caption, propertyName: prefix, label: spellOut(settings.name) }, ...controls];
    });
    // Controls that the user added stay.
    pipeline.inspectableCustomProperties = [
      ...pipeline.inspectableCustomProperties.filter((control) => !before.includes(control)),
      ...this.ofEffects,
    ];
  }

  private controlsOfGroup({ table }: SettingsGroup, prefix: string): IInspectable[] {
    return Object.entries(table).flatMap(([name, parameter]) =>
      controlsOf(prefix + name, name, parameter, (file) => this.pickTexture(prefix + name, file)),
    );
  }

  /** A data URL, unlike an object URL, still means something in a saved profile. */
  private pickTexture(key: string, file: File | null): void {
    const { pipeline } = this;
    const use = (url: string | null) => {
      Reflect.set(pipeline, key, url && pipeline.textures.at(url));
      pipeline.releaseUnusedTextures();
    };
    if (!file) return use(null);
    const reader = new FileReader();
    reader.onload = () => use(reader.result as string);
    reader.onerror = () => logError(`"${file.name}" could not be read.`);
    reader.readAsDataURL(file);
  }
}
