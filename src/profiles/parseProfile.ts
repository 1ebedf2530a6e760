import { builtInEffectParameters } from "../settings/effectSettings.js";
import { checkProfile, type Profile } from "./profile.js";
import { readProfileText, type ProfileSource } from "./profileText.js";

/**
 * Reads and checks a profile file, given as text or bytes. It forgives what editing by hand brings (UTF-16, comments,
 * trailing commas, letter case, quoted numbers) and throws an error that names the place of anything else.
 */
export function parseProfile(textOrBytes: ProfileSource): Profile {
  return checkProfile(readProfileText(textOrBytes), builtInEffectParameters);
}
