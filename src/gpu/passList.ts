import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { Pass } from "./pass.js";
import type { Target } from "./targets.js";
import type { View } from "./view.js";

/** A frame's run of passes. In Babylon a pass draws into the next one's input, so this hands each its target. */
export class PassList extends SmartArray<PostProcess> {
  private readonly pictures: readonly Target[];
  private pictureCount = 0;
  private pending: RenderTargetWrapper | null = null;

  constructor(
    private readonly view: View,
    label: string,
  ) {
    super(32);
    this.pictures = [view.targets.create(`${label} A`), view.targets.create(`${label} B`)];
  }

  /** Empties the list. Its first pass will read `input`, or else a picture of its own. */
  restart(input: RenderTargetWrapper | null): void {
    this.reset();
    this.pictureCount = 0;
    this.pending = input;
  }

  /** Appends a pass that draws into `output`, or else a full-size picture for whatever follows. */
  add(pass: PostProcess, output: RenderTargetWrapper | null = null): void {
    if (pass instanceof Pass) {
      const { width, height, device } = this.view;
      pass.readFrom(this.pending ?? this.pictures[this.pictureCount++ % 2].sized(width, height, device.lightType));
      pass.clears = false;
    }
    this.pending = output;
    this.push(pass);
  }
}
