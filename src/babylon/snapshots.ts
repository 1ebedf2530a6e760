// WebGPU's snapshot rendering replays the draws of one frame, and cannot tell that ours have changed.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";

interface Snapshots {
  _snapshotRendering: { record: boolean };
  snapshotRenderingReset(): void;
}

/** Has the engine record anew: this frame, and the next one, since other scenes may have drawn already. */
export function renewSnapshot(engine: AbstractEngine): void {
  if (!engine.snapshotRendering) return;
  reset(engine);
  engine.onEndFrameObservable.addOnce(() => reset(engine));
}

function reset(engine: AbstractEngine): void {
  const snapshots = engine as unknown as Snapshots;
  // Babylon 8 loses its mode if it is reset while it records.
  if (engine.snapshotRendering && !snapshots._snapshotRendering.record) snapshots.snapshotRenderingReset();
}
