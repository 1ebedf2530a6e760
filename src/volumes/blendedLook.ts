import type { Look } from "../gpu/view.js";
import { Blend } from "../settings/blend.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";

/** One camera's settings with the volumes mixed in. A group is only copied if some volume changes it. */
export class BlendedLook implements Look {
  private readonly blends = new WeakMap<SettingsGroup, { blend: Blend; round: number }>();
  private round = 0;
  private base!: Look;

  constructor(private readonly bloomGroup: SettingsGroup) {}

  get bloom(): BloomSettings {
    return this.valuesOf(this.bloomGroup) as unknown as BloomSettings;
  }

  valuesOf(group: SettingsGroup): Values {
    const entry = this.blends.get(group);
    return entry?.round === this.round ? entry.blend.values : this.base.valuesOf(group);
  }

  restart(base: Look): void {
    this.base = base;
    this.round++;
  }

  /** Returns the group's working copy, for volumes to mix their values into. */
  blendOf(group: SettingsGroup): Blend {
    let entry = this.blends.get(group);
    if (!entry) this.blends.set(group, (entry = { blend: new Blend(group), round: 0 }));
    if (entry.round !== this.round) entry.blend.restart(this.base.valuesOf(group));
    entry.round = this.round;
    return entry.blend;
  }
}
