import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { hasStencil, returnSharedDepth } from "../babylon/renderTargets.js";
import type { View } from "../gpu/view.js";

const BILINEAR = 2;

/** A target that tests against the depth of the scene's target, whichever that is this frame. */
export class DepthSharingTarget {
  wrapper: RenderTargetWrapper | null = null;
  private lender: RenderTargetWrapper | null = null;
  private lendersTexture: unknown;

  constructor(
    private readonly view: View,
    private readonly label: string,
  ) {}

  over(scene: RenderTargetWrapper, type: number): RenderTargetWrapper {
    const { wrapper } = this;
    // A resized prepass target is the same wrapper around new textures.
    const sameLender = scene === this.lender && scene.texture === this.lendersTexture;
    if (wrapper && sameLender && wrapper.samples === scene.samples && wrapper.texture!.type === type) return wrapper;
    this.release();
    this.lender = scene;
    this.lendersTexture = scene.texture;
    this.wrapper = this.view.engine.createRenderTargetTexture(
      { width: scene.width, height: scene.height },
      {
        type,
        samplingMode: BILINEAR,
        generateDepthBuffer: true,
        generateStencilBuffer: hasStencil(scene),
        samples: scene.samples,
        label: `${this.view.name} ${this.label}`,
      },
    );
    scene.shareDepth(this.wrapper);
    return this.wrapper;
  }

  release(): void {
    if (!this.wrapper) return;
    returnSharedDepth(this.wrapper);
    this.wrapper.dispose();
    this.wrapper = this.lender = null;
  }
}
