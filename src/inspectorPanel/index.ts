// The entry point `babylon-bloom/inspector`.
import type { Scene } from "@babylonjs/core/scene.js";
import { ShowInspector, type InspectorOptions, type InspectorToken } from "@babylonjs/inspector";
import { service } from "./service.js";

/** The bloom panel, for the `serviceDefinitions` of `ShowInspector`. */
export const bloomInspectorService: NonNullable<InspectorOptions["serviceDefinitions"]>[number] = service;

/** Opens Babylon's Inspector with the bloom panel. The options are those of `ShowInspector`. */
export function showInspector(scene: Scene, options: Partial<InspectorOptions> = {}): InspectorToken {
  const serviceDefinitions = [...new Set([...(options.serviceDefinitions ?? []), bloomInspectorService])];
  return ShowInspector(scene, { ...options, serviceDefinitions });
}
