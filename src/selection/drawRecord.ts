import type { View } from "../gpu/view.js";
import type { Piece } from "./piece.js";
import type { PieceList } from "./pieceList.js";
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
  private waits = false;

  constructor(
    private readonly view: View,
    private readonly selection: BloomSelection,
    private readonly sources: Sources,
  ) {}

  compare(): void {
    const { sources, selection } = this;
    // Among other weights, that of emissive light is a blend constant, which a snapshot holds.
    const emissiveConstant = sources.areMixed ? sources.emissive : 0;
    if (selection.edits !== this.edits || emissiveConstant !== this.emissiveConstant) this.version++;
    if (this.waits || this.present !== this.previous) this.version++;
    this.edits = selection.edits;
    this.emissiveConstant = emissiveConstant;
    this.previous = this.present;
    this.waits = this.isWaiting = false;
  }

  /** `waits`: a piece is missing for want of its program. */
  add({ opaque, blended }: PieceList, waits: boolean): void {
    const { scene, engine } = this.view;
    this.isWaiting ||= waits;
    if (!engine.snapshotRendering || engine.snapshotRenderingMode === FAST_SNAPSHOTS) return;

    if (this.frame !== scene.getFrameId()) this.present = 0;
    this.frame = scene.getFrameId();
    this.waits ||= waits;
    this.addUp(opaque);
    this.addUp(blended);
  }

  private addUp(pieces: readonly Piece[]): void {
    for (let index = 0; index < pieces.length; index++) {
      const { id, members } = pieces[index];
      this.present = (Math.imul(this.present, 31) + Math.imul(id, 65599) + members.length) | 0;
    }
  }
}
