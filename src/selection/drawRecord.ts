import type { View } from "../gpu/view.js";
import type { Batch } from "./batch.js";
import type { BatchList } from "./batchList.js";
import type { BloomSelection } from "./selection.js";
import type { Sources } from "./sources.js";

/** In this snapshot mode the scene lists no meshes while it replays. */
const FAST_SNAPSHOTS = 1;

/** Tells when the redraw differs from frame to frame, so that WebGPU's snapshot rendering follows it. */
export class DrawRecord {
  /** Counts the frames that differed. */
  version = 0;
  /** Whether a program was missing since the last comparison. */
  isWaiting = false;
  private edits = 0;
  private emissiveConstant = 0;
  private frame = -1;
  /** Checksums of the draws of this frame and of the one before. */
  private present = 0;
  private previous = 0;
  private wasIncomplete = false;

  constructor(
    private readonly view: View,
    private readonly selection: BloomSelection,
    private readonly sources: Sources,
  ) {}

  compare(): void {
    const { sources, selection } = this;
    // Among other weights, that of emissive light is a blend constant, which a snapshot holds.
    const emissiveConstant = sources.areMixed || (selection.layer && selection.size > 0) ? sources.emissive : 0;
    if (selection.edits !== this.edits || emissiveConstant !== this.emissiveConstant) this.version++;
    if (this.wasIncomplete || this.present !== this.previous) this.version++;
    this.edits = selection.edits;
    this.emissiveConstant = emissiveConstant;
    this.previous = this.present;
    this.wasIncomplete = this.isWaiting = false;
  }

  /** `isCompiling`: a batch was left out because its program is not ready. */
  add({ opaque, blended }: BatchList, isCompiling: boolean): void {
    const { scene, engine } = this.view;
    this.isWaiting ||= isCompiling;
    if (!engine.snapshotRendering || engine.snapshotRenderingMode === FAST_SNAPSHOTS) return;

    if (this.frame !== scene.getFrameId()) this.present = 0;
    this.frame = scene.getFrameId();
    this.wasIncomplete ||= isCompiling;
    this.addUp(opaque);
    this.addUp(blended);
  }

  private addUp(batches: readonly Batch[]): void {
    for (let index = 0; index < batches.length; index++) {
      const { id, members, layerLight } = batches[index];
      const textureId = layerLight?.texture?.uniqueId ?? 0;
      this.present = (Math.imul(this.present, 31) + Math.imul(id + 8191 * textureId, 65599) + members.length) | 0;
    }
  }
}
