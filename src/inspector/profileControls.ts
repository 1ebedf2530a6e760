import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import type { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { logError, messageOf, warn } from "../log.js";
import { defaultValues, type Values } from "../settings/parameter.js";
import { BloomPresets } from "../settings/presets.js";
import type { Profile } from "../profiles/profile.js";
import { checkProfileSize, MAX_PROFILE_BYTES, readProfileText } from "../profiles/profileText.js";
import { button, Control, fileButton } from "./parameterControls.js";

const PRESET_KEY = "inspector:preset";
const presets: Readonly<Record<string, Values>> = BloomPresets;

/** Preset, Save, Load and Reset. */
export function profileControls(pipeline: BloomRenderingPipeline): IInspectable[] {
  Object.defineProperty(pipeline, PRESET_KEY, {
    configurable: true,
    get: () =>
      Object.keys(presets).find((name) =>
        Object.entries(presets[name]).every(([key, value]) => pipeline.settings.values[key] === value),
      ) ?? "custom",
    set: (name: string) => applyPreset(pipeline, name),
  });
  return [
    {
      type: Control.options,
      propertyName: PRESET_KEY,
      label: "Preset",
      options: ["custom", ...Object.keys(presets)].map((value) => ({ label: value, value })),
    },
    button("inspector:save", "Save profile", () => save(pipeline)),
    fileButton("inspector:load", "Load profile", ".json,.jsonc", (file) => void load(pipeline, file)),
    button("inspector:reset", "Reset", () => reset(pipeline)),
  ];
}

/** Undoes what other presets set, so that the result does not depend on the order in which they were tried. */
function applyPreset(pipeline: BloomRenderingPipeline, name: string): void {
  if (!presets[name]) return;
  const defaults = defaultValues(pipeline.settings.table);
  const touched = Object.values(presets).flatMap(Object.keys);
  pipeline.configure({ ...Object.fromEntries(touched.map((key) => [key, defaults[key]])), ...presets[name] });
}

function save(pipeline: BloomRenderingPipeline): void {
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

async function load(pipeline: BloomRenderingPipeline, file: File): Promise<void> {
  try {
    checkProfileSize(file.size);
    pipeline.applyProfile(readProfileText(await file.arrayBuffer()) as Profile);
  } catch (error) {
    logError(`"${file.name}" is not loaded. ${messageOf(error)}`);
  }
}

function reset(pipeline: BloomRenderingPipeline): void {
  for (const owner of [pipeline, ...pipeline.stack]) Object.assign(owner, defaultValues(owner.settings.table));
  pipeline.releaseUnusedTextures();
}
