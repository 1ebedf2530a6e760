// Loaded on demand, with the text parser.
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { warn } from "../log.js";
import type { Profile } from "../profiles/profile.js";
import { checkProfileSize, MAX_PROFILE_BYTES, readProfileText } from "../profiles/profileText.js";
import type { Controlled } from "./controlled.js";

export function saveProfile(pipeline: Controlled): void {
  const profile = pipeline.toProfile();
  const write = () => new Blob([`${JSON.stringify(profile, null, 2)}\n`], { type: "application/json" });
  if (write().size > MAX_PROFILE_BYTES) {
    warn(
      "The profile is saved without its picked textures, which would make it too large to load. Host them and set their URLs.",
    );
    for (const section of [profile.bloom!, ...Object.values(profile.effects!)]) {
      for (const key in section) if (String(section[key]).startsWith("data:")) delete section[key];
    }
  }
  Tools.Download(write(), `${pipeline.name}.profile.json`);
}

export async function loadProfile(pipeline: Controlled, file: File): Promise<void> {
  checkProfileSize(file.size);
  pipeline.applyProfile(readProfileText(await file.arrayBuffer()) as Profile);
}

/** A data URL, unlike an object URL, still means something in a saved profile. */
export function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
