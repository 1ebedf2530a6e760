import { builtInEffectParameters } from "../settings/effectSettings.js";
import { checkProfile, type Profile } from "./profile.js";
import { readProfileText, type ProfileSource } from "./profileText.js";

/**
 * Reads and checks a profile file, given as text or bytes. It accepts what is common in hand-edited files: UTF-16,
 * comments, trailing commas, any letter case and quoted numbers. For other mistakes it throws an error that says where.
 */
export function parseProfile(textOrBytes: ProfileSource): Profile {
  return checkProfile(readProfileText(textOrBytes), builtInEffectParameters);
}
