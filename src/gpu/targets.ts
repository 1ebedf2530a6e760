import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { PACKED_FLOAT } from "./device.js";

export const BILINEAR = 2;
const RGB = 4;
const RGBA = 5;

/**
 * One render target that follows the size and type asked of it. Babylon's post-processes keep every size they have
 * seen for 100 frames, which piles up during a drag-resize; this frees the old one at once.
 */
export class Target {
  /** Whether anything asked for it since the last sweep. */
  wanted = false;
  private wrapper: RenderTargetWrapper | null = null;
  private type = 0;
  private depthSamples = 0;
  private storage = false;

  constructor(
    private readonly engine: AbstractEngine,
    private readonly label: string,
  ) {}

  /** `depthSamples` above 0 adds depth and stencil, with that much MSAA. `storage` lets compute shaders write to it. */
  sized(width: number, height: number, type: number, depthSamples = 0, storage = false): RenderTargetWrapper {
    this.wanted = true;
    const { wrapper } = this;
    const fits = wrapper?.width === width && wrapper.height === height;
    if (fits && type === this.type && depthSamples === this.depthSamples && storage === this.storage) return wrapper;
    this.release();
    this.type = type;
    this.depthSamples = depthSamples;
    this.storage = storage;
    return (this.wrapper = this.engine.createRenderTargetTexture(
      { width, height },
      {
        type,
        format: type === PACKED_FLOAT ? RGB : RGBA,
        samplingMode: BILINEAR,
        generateDepthBuffer: depthSamples > 0,
        generateStencilBuffer: depthSamples > 0 && this.engine.isStencilEnable,
        samples: depthSamples || 1,
        creationFlags: storage ? 1 : 0,
        label: this.label,
      },
    ));
  }

  release(): void {
    this.wrapper?.dispose();
    this.wrapper = null;
  }
}

/** A chain's targets. Those that a frame did not ask for are freed. */
export class Targets {
  private readonly all: Target[] = [];

  constructor(
    private readonly engine: AbstractEngine,
    private readonly owner: string,
  ) {}

  create(label: string): Target {
    const target = new Target(this.engine, `${this.owner} ${label}`);
    this.all.push(target);
    return target;
  }

  remove(target: Target): void {
    target.release();
    this.all.splice(this.all.indexOf(target), 1);
  }

  sweep(): void {
    for (let index = 0; index < this.all.length; index++) {
      const target = this.all[index];
      if (!target.wanted) target.release();
      target.wanted = false;
    }
  }

  release(): void {
    for (const target of this.all) target.release();
  }
}
