import type { Animation } from "@babylonjs/core/Animations/animation.js";
import { unwrap } from "../babylon/unwrap.js";
import type { EffectDrawing, InjectionPoint } from "../gpu/effectDrawing.js";
import { checkOptions } from "../settings/checks.js";
import type { EffectSettings } from "../settings/effectSettings.js";
import { wrongValue } from "../settings/errors.js";
import type { ParameterTable, SettingsGroup, Values } from "../settings/parameter.js";
import { createGroup, exposeSettings } from "../settings/properties.js";

/** @internal */
export interface EffectDefinition<Settings = Values> extends EffectDrawing<Settings> {
  readonly parameters: ParameterTable;
  /** Where the effect can run. The first is its default. */
  readonly points: readonly InjectionPoint[];
}

/** What all effects on a stack share. Their settings are plain properties under the pipeline's rule for bad values. */
export abstract class StackEffect<Settings extends EffectSettings = EffectSettings> {
  /** Off: the effect costs nothing. */
  declare enabled: boolean;
  /** The effect's key on the stack and in profiles. */
  readonly name: string;
  /** For `scene.beginAnimation`. */
  animations: Animation[] = [];
  /** @internal */
  readonly settings: SettingsGroup;
  /** @internal */
  readonly definition: EffectDefinition;

  /** @internal */
  protected constructor(name: string, definition: EffectDefinition<Settings>, options: Partial<Settings>) {
    if (typeof name !== "string" || !name.trim() || name === "__proto__")
      throw wrongValue("An effect's name", name, "a word or two of text");
    unwrap(this);
    this.name = name;
    this.definition = definition as unknown as EffectDefinition;
    this.settings = createGroup(name, definition.parameters, options);
    exposeSettings(this, this.settings);
  }

  abstract getClassName(): string;

  /** Sets several settings. If one is bad it throws, and none changes. */
  configure(settings: Partial<Settings>): this {
    Object.assign(this, checkOptions(this.name, this.settings.table, settings));
    return this;
  }
}
