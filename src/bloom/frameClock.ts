import type { Scene } from "@babylonjs/core/scene.js";

/** What Babylon's animations take a frame to last under `useConstantAnimationDeltaTime`. */
const CONSTANT_FRAME_MS = 16;

/** Measures out a scene's time to something that adapts. */
export class FrameClock {
  private lastFrame = -1;

  constructor(private readonly scene: Scene) {}

  /** The frame's length in seconds. The second eye of a rig draws in the same frame, and gets 0. */
  tick(): number {
    const { scene, lastFrame } = this;
    this.lastFrame = scene.getFrameId();
    if (this.lastFrame === lastFrame) return 0;
    return (scene.useConstantAnimationDeltaTime ? CONSTANT_FRAME_MS : scene.getEngine().getDeltaTime()) / 1000;
  }
}
