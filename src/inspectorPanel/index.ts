/** @module babylon-bloom/inspector */
import type { Scene } from "@babylonjs/core/scene.js";
import { ShowInspector, type InspectorOptions, type InspectorToken } from "@babylonjs/inspector";
import { service } from "./service.js";
import { startOnBloom } from "./startOnBloom.js";

/** The bloom panel, for the `serviceDefinitions` of `ShowInspector`. */
export const bloomInspectorService: NonNullable<InspectorOptions["serviceDefinitions"]>[number] = service;

/**
 * Opens Babylon's Inspector on the scene's bloom pipeline, with the bloom panel. The options are those of
 * `ShowInspector`.
 */
export function showInspector(scene: Scene, options: Partial<InspectorOptions> = {}): InspectorToken {
  // The caller's services start later, so one of them may select something else.
  const services = new Set([bloomInspectorService, startOnBloom(scene), ...(options.serviceDefinitions ?? [])]);
  return ShowInspector(scene, { ...options, serviceDefinitions: [...services] });
}
