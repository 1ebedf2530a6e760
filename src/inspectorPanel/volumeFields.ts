import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { toSection, type ProfileSection } from "../profiles/profile.js";
import { labelOf, spellOut } from "../settings/controls.js";
import { fromPlain, type ParameterTable, type Values } from "../settings/parameter.js";
import type { Volume } from "../volumes/volume.js";
import type { VolumeBlender } from "../volumes/volumeBlender.js";
import { effectTable, pipelineTable } from "./describedTables.js";
import type { Field } from "./field.js";

/** A setting that a volume's profile can override. Until it does, the field shows the pipeline's own value. */
export interface ProfileField extends Field {
  isOverridden(): boolean;
}

interface Group {
  /** Undefined for the bloom's own settings. */
  effect?: string;
  table: ParameterTable;
  own: Values;
}

export function profileFieldsOf(
  pipeline: BloomRenderingPipeline,
  blender: VolumeBlender,
  volume: Volume,
): ProfileField[] {
  const groups: Group[] = [
    { table: pipelineTable(pipeline), own: pipeline.settings.values },
    ...[...pipeline.stack].map((effect) => ({
      effect: effect.name,
      table: effectTable(effect),
      own: effect.settings.values,
    })),
  ];
  return groups.flatMap((group) =>
    Object.keys(group.table).map((key) => fieldOf(pipeline, blender, volume, group, key)),
  );
}

function fieldOf(
  pipeline: BloomRenderingPipeline,
  blender: VolumeBlender,
  volume: Volume,
  group: Group,
  key: string,
): ProfileField {
  const { effect, table, own } = group;
  const parameter = table[key];
  const label = labelOf(key, parameter);
  const overridden = () => sectionOf(volume, effect)?.[key];

  return {
    pipeline,
    parameter,
    name: effect ? `${effect}.${key}` : key,
    label: effect ? `${spellOut(effect)}: ${label.toLowerCase()}` : label,
    needsUrl: true,
    isOverridden: () => overridden() !== undefined,
    read() {
      const value = overridden();
      if (value === undefined) return own[key];
      return parameter.type === "texture" && typeof value === "string" ? blender.textures.at(value) : fromPlain(value);
    },
    write(value) {
      const plain = toSection({ value }).value ?? null;
      // The section is edited in place, since an animation may refer to it.
      (sectionOf(volume, effect) ?? addSection(volume, effect))[key] = plain;
    },
    remove: () => delete sectionOf(volume, effect)?.[key],
    idle: () => !volume.enabled && "the volume is switched off",
  };
}

function sectionOf({ profile: { bloom, effects = {} } }: Volume, effect?: string): ProfileSection | undefined {
  if (!effect) return bloom;
  return Object.hasOwn(effects, effect) ? effects[effect] : undefined;
}

function addSection({ profile }: Volume, effect?: string): ProfileSection {
  if (!effect) return (profile.bloom = {});

  profile.effects ??= {};
  return (profile.effects[effect] = {});
}
