// Babylon has no event for its clear of the canvas, and apps read and write the `autoClear` switches during a frame.
import type { Scene } from "@babylonjs/core/scene.js";
import { memberFeature } from "./feature.js";
import { patchMethod } from "./patch.js";

const canSkipClear = memberFeature("the canvas is cleared early, which costs memory traffic.", "_clear");

/** Leaves out the scene's clear of the canvas whenever `skips` returns true. Returns a function that undoes this. */
export function skipSceneClear(scene: Scene, skips: () => boolean): () => void {
  if (!canSkipClear(scene)) return () => {};
  const internals = scene as unknown as { _clear(...args: unknown[]): void };
  return patchMethod(internals, "_clear", (clear) => (...args) => {
    if (!skips()) clear(...args);
  });
}
