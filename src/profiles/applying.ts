import type { ProfileOwner } from "./owners.js";
import { warn } from "../log.js";
import type { Look } from "../gpu/view.js";
import { checkOptions } from "../settings/checks.js";
import { describe } from "../settings/errors.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";
import { checkProfile, PROFILE_VERSION, toSection, urlOf, type Profile, type ProfileSection } from "./profile.js";

export function profileOf({ settings, stack }: ProfileOwner, look: Look): Profile {
  const effects = stack.entries.map((entry) => [entry.settings.name, toSection(look.valuesOf(entry.settings))]);
  return { version: PROFILE_VERSION, bloom: toSection(look.valuesOf(settings)), effects: Object.fromEntries(effects) };
}

/** Checks a profile against the effects that the pipeline has now. */
export function checkForStack({ stack }: ProfileOwner, profile: unknown, warnsOfMissingEffects: boolean): Profile {
  const checked = checkProfile(
    profile,
    Object.fromEntries(stack.entries.map(({ settings }) => [settings.name, settings.table])),
  );
  const absent = Object.keys(checked.effects ?? {}).filter((name) => !stack.get(name));
  if (warnsOfMissingEffects && absent.length)
    warn(`The profile has settings for effects that are not on the stack: ${absent.map(describe).join(", ")}.`);
  return checked;
}

export function applyProfile(pipeline: ProfileOwner, profile: unknown): void {
  // The whole profile is checked first, so that an error leaves every setting unchanged.
  const { bloom = {}, effects = {} } = checkForStack(pipeline, profile, true);
  Object.assign(pipeline, toValues(pipeline, pipeline.settings, bloom));
  for (const effect of pipeline.stack) {
    if (Object.hasOwn(effects, effect.name))
      Object.assign(effect, toValues(pipeline, effect.settings, effects[effect.name]));
  }
  pipeline.releaseUnusedTextures();
}

function toValues(
  pipeline: ProfileOwner,
  { name: owner, table, values }: SettingsGroup,
  section: ProfileSection,
): Values {
  // A frame graph task does not have the settings that belong to a camera.
  const known = Object.entries(section).filter(([name]) => Object.hasOwn(table, name));
  const entries = known.map(([name, value]) => {
    if (table[name].type !== "texture" || typeof value !== "string") return [name, value];
    // If the URL is that of the current texture, that texture is kept and not loaded again.
    return [name, urlOf(values[name]) === value ? values[name] : pipeline.textures.at(value)];
  });
  return checkOptions(owner, table, Object.fromEntries(entries));
}
