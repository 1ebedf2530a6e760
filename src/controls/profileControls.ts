import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { logError, messageOf } from "../log.js";
import type { Controlled } from "./controlled.js";
import { button, fileButton, menu } from "./parameterControls.js";
import { applyPreset, PRESET_NAMES, presetOf, reset } from "./presetChoice.js";

const PRESET_KEY = "inspector:preset";

/** Runs an action with the code for files, which few apps need. A control has only the console to report to. */
export function withFiles(failure: string, action: (files: typeof import("./profileFiles.js")) => unknown): void {
  import("./profileFiles.js").then(action).catch((error) => logError(`${failure} ${messageOf(error)}`));
}

/** Preset, Save, Load and Reset. */
export function profileControls(pipeline: Controlled): IInspectable[] {
  Object.defineProperty(pipeline, PRESET_KEY, {
    configurable: true,
    get: () => presetOf(pipeline),
    set: (name: string) => applyPreset(pipeline, name),
  });

  const save = () => withFiles("The profile is not saved.", (files) => files.saveProfile(pipeline));
  const load = (file: File) => withFiles(`"${file.name}" is not loaded.`, (files) => files.loadProfile(pipeline, file));
  return [
    menu(PRESET_KEY, "Preset", PRESET_NAMES),
    button("inspector:save", "Save profile", save),
    fileButton("inspector:load", "Load profile", ".json,.jsonc", load),
    button("inspector:reset", "Reset", () => reset(pipeline)),
  ];
}
