import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { BILINEAR } from "../babylon/constants.js";
import { activeViewOf } from "../babylon/canvas.js";
import { hasStencil, returnSharedDepth } from "../babylon/renderTargets.js";
import { IDLE_FRAMES } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";

interface Attachment {
  readonly wrapper: RenderTargetWrapper;
  /** The scene target whose depth it shares, and the texture that that had at the time. */
  readonly source: RenderTargetWrapper;
  readonly sourceTexture: unknown;
  /** The canvas or eye that it was last drawn for, and when. */
  screen: unknown;
  frame: number;
}

/**
 * A target that tests against the depth of the scene's target. Like that one, it holds a texture for each screen's
 * size.
 */
export class DepthSharingTarget {
  wrapper: RenderTargetWrapper | null = null;
  private readonly attachments: Attachment[] = [];

  constructor(
    private readonly view: View,
    private readonly label: string,
  ) {}

  over(source: RenderTargetWrapper, type: number): RenderTargetWrapper {
    const { attachments } = this;
    const { engine, scene } = this.view;
    const screen = activeViewOf(engine) ?? scene.activeCamera;
    const frame = scene.getFrameId();

    let found: Attachment | undefined;
    for (let index = attachments.length - 1; index >= 0; index--) {
      const attachment = attachments[index];
      const isValid = stillFitsSource(attachment) && attachment.wrapper.texture!.type === type;
      if (isValid && attachment.source === source) found = attachment;
      else if (!isValid || attachment.screen === screen || frame - attachment.frame >= IDLE_FRAMES) this.drop(index);
    }

    found ??= this.create(source, type);
    found.screen = screen;
    found.frame = frame;
    return (this.wrapper = found.wrapper);
  }

  release(): void {
    while (this.attachments.length > 0) this.drop(0);
    this.wrapper = null;
  }

  private create(source: RenderTargetWrapper, type: number): Attachment {
    const wrapper = this.view.engine.createRenderTargetTexture(
      { width: source.width, height: source.height },
      {
        type,
        samplingMode: BILINEAR,
        generateDepthBuffer: true,
        generateStencilBuffer: hasStencil(source),
        samples: source.samples,
        label: `${this.view.name} ${this.label}`,
      },
    );
    source.shareDepth(wrapper);
    const attachment = { wrapper, source, sourceTexture: source.texture, screen: null, frame: 0 };
    this.attachments.push(attachment);
    return attachment;
  }

  private drop(index: number): void {
    const [{ wrapper }] = this.attachments.splice(index, 1);
    returnSharedDepth(wrapper);
    wrapper.dispose();
  }
}

/** A disposed target has no texture, and a resized prepass target is the same wrapper around new ones. */
function stillFitsSource({ wrapper, source, sourceTexture }: Attachment): boolean {
  return source.texture === sourceTexture && source.samples === wrapper.samples;
}
