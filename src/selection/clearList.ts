import type { SmartArray } from "@babylonjs/core/Misc/smartArray.js";

/** Empties the list. `reset` alone would hold on to disposed meshes. */
export function clearList(list: SmartArray<unknown>): void {
  list.data.fill(undefined, 0, list.length);
  list.reset();
}
