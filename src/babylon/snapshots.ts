// WebGPU's snapshot rendering replays the draws of one frame, and cannot tell that ours have changed.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { feature, missingMember } from "./feature.js";

interface Snapshots {
  _snapshotRendering: { record: boolean };
  snapshotRenderingReset(): void;
}

const canTellRecording = feature(
  "snapshot rendering may lose its mode when the bloom changes.",
  (engine: Snapshots) =>
    missingMember(engine, "_snapshotRendering") ?? missingMember(engine._snapshotRendering, "record"),
);

/**
 * Makes the engine record a new snapshot in this frame, and again in the next, since other scenes may have drawn
 * already.
 */
export function renewSnapshot(engine: AbstractEngine): void {
  if (!engine.snapshotRendering) return;
  reset(engine);
  engine.onEndFrameObservable.addOnce(() => reset(engine));
}

function reset(engine: AbstractEngine): void {
  const snapshots = engine as unknown as Snapshots;
  if (!engine.snapshotRendering) return;
  // Babylon 8 loses its mode if it is reset while it records.
  const isRecording = canTellRecording(snapshots) && snapshots._snapshotRendering.record;
  if (!isRecording) snapshots.snapshotRenderingReset();
}
