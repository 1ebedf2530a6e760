import type { ColorMode } from "../settings/bloomSettings.js";
import { canReplacePrograms } from "./drawWrappers.js";
import { canAddSwitch } from "./outputSwitch.js";

/** Returns the colour mode itself, or the nearest one that this release of Babylon allows. */
export function supportedColorMode(mode: ColorMode): ColorMode {
  if (mode !== "auto" && mode !== "hdr") return mode;
  if (!canAddSwitch()) return "ldr";
  // A program that cannot be replaced draws gamma values, which only "auto" can show beside the others.
  return canReplacePrograms.isSupported === false ? "auto" : mode;
}
