import { builtInEffectParameters } from "../settings/effectSettings.js";
import { suggestion } from "../settings/errors.js";
import { matchName } from "../settings/names.js";
import { checkProfile, type Profile } from "./profile.js";
import { readProfileText, type ProfileSource } from "./profileText.js";

/** Profiles that were saved before these effects existed may use their names for a user's own effects. */
const NEWER_EFFECTS = ["agx", "autoExposure"];

/**
 * Reads and checks a profile file, given as text or bytes. It accepts what is common in hand-edited files: UTF-16,
 * comments, trailing commas, any letter case and quoted numbers. For other mistakes it throws an error that says where.
 */
export function parseProfile(textOrBytes: ProfileSource): Profile {
  const written = readProfileText(textOrBytes);
  const tables = { ...builtInEffectParameters };
  for (const name of NEWER_EFFECTS) delete tables[name];

  const { effects = {} } = checkProfile(written, tables);
  for (const name of NEWER_EFFECTS) {
    const table = builtInEffectParameters[name];
    const section = effects[matchName(name, Object.keys(effects)) ?? name] ?? {};
    // A key that is not even a typo of a built-in setting shows that the effect is the user's own.
    if (Object.keys(section).every((key) => suggestion(key, Object.keys(table)))) tables[name] = table;
  }
  return checkProfile(written, tables);
}
