import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { Pass } from "./pass.js";
import type { Target } from "./targets.js";
import type { View } from "./view.js";

/** The passes of a frame, in order. In Babylon a pass draws into the next one's input, so this assigns those inputs. */
export class PassList extends SmartArray<PostProcess> {
  private readonly pictures: readonly Target[];
  private pictureCount = 0;
  private pending: Target | null = null;

  constructor(
    private readonly view: View,
    label: string,
  ) {
    super(32);
    this.pictures = [view.targets.create(`${label} A`), view.targets.create(`${label} B`)];
  }

  get last(): PostProcess | undefined {
    return this.data[this.length - 1];
  }

  /** Empties the list. Its first pass will read `input`, or else a full-size target of this list. */
  restart(input: Target | null): void {
    this.reset();
    this.pictureCount = 0;
    this.pending = input;
  }

  /** Appends a pass that draws into `output`, or else into a full-size target that the next pass reads. */
  add(pass: PostProcess, output: Target | null = null): void {
    if (pass instanceof Pass) {
      const { width, height, device } = this.view;
      pass.readFrom(this.pending ?? this.pictures[this.pictureCount++ % 2].sized(width, height, device.lightType));
      pass.clearsTo = undefined;
      pass.dropsInput = this.overwrites(this.last);
    }
    this.pending = output;
    this.push(pass);
  }

  /** Whether none of the programs has failed to compile. With `block`, it waits for each. */
  canDraw(block: boolean): boolean {
    for (let index = 0; index < this.length; index++) {
      const pass = this.data[index];
      if (pass instanceof Pass && (block ? !pass.finish() : pass.hasFailed)) return false;
    }
    return true;
  }

  /**
   * Under snapshot rendering a clear costs a render pass of its own, so there only a skipped pass's output is cleared.
   */
  private overwrites(pass: PostProcess | undefined): boolean {
    return pass instanceof Pass && !pass.keepsOutput && (pass.skipped || !this.view.engine.snapshotRendering);
  }
}
