import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import { BILINEAR } from "../babylon/constants.js";
import { PACKED_FLOAT } from "./device.js";

const RGB = 4;
const RGBA = 5;

/** Targets that nothing has drawn to for this many frames are freed. */
export const IDLE_FRAMES = 100;

interface Shape {
  width: number;
  height: number;
  type: number;
  depthSamples: number;
  storage: boolean;
}

interface Texture extends Shape {
  readonly wrapper: RenderTargetWrapper;
  readonly screens: Set<object>;
}

/**
 * A render target that follows the size and type asked of it. It holds one texture per screen (a canvas or an eye), or
 * fewer if their sizes agree. Babylon's post-processes keep every size they have seen, which piles up in a drag-resize.
 */
export class Target {
  /** Whether this frame's pass list uses it. */
  wanted = false;
  private readonly shape: Shape = { width: 0, height: 0, type: 0, depthSamples: 0, storage: false };
  private textures: Texture[] = [];
  private current: Texture | undefined;

  constructor(
    private readonly engine: AbstractEngine,
    private readonly label: string,
  ) {}

  /** Undefined until `Targets.commit` has run. */
  get wrapper(): RenderTargetWrapper {
    return this.current?.wrapper as RenderTargetWrapper;
  }

  /**
   * Records the size; `commit` allocates. `depthSamples` above 0 adds depth and stencil, with that much MSAA. `storage`
   * is for compute.
   */
  sized(width: number, height: number, type: number, depthSamples = 0, storage = false): this {
    const { shape } = this;
    this.wanted = true;
    shape.width = width;
    shape.height = height;
    shape.type = type;
    shape.depthSamples = depthSamples;
    shape.storage = storage;
    return this;
  }

  /** Allocates or frees what the plan has asked for. Returns whether the screen has another texture than before. */
  commit(screen: object): boolean {
    const { wanted, shape } = this;
    const held = this.heldBy(screen);
    this.current = held;
    if (held ? wanted && sameShape(held, shape) : !wanted) return false;

    this.leave(screen);
    this.current = wanted ? (this.textures.find((texture) => sameShape(texture, shape)) ?? this.allocate()) : undefined;
    this.current?.screens.add(screen);
    return true;
  }

  leave(screen: object): void {
    const held = this.heldBy(screen);
    if (!held?.screens.delete(screen) || held.screens.size > 0) return;
    held.wrapper.dispose();
    this.textures.splice(this.textures.indexOf(held), 1);
  }

  release(): void {
    for (const { wrapper } of this.textures) wrapper.dispose();
    this.textures = [];
    this.current = undefined;
  }

  private heldBy(screen: object): Texture | undefined {
    const { textures } = this;
    for (let index = 0; index < textures.length; index++) {
      if (textures[index].screens.has(screen)) return textures[index];
    }
    return undefined;
  }

  private allocate(): Texture {
    const { width, height, type, depthSamples, storage } = this.shape;
    const wrapper = this.engine.createRenderTargetTexture(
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
    );
    const texture = { ...this.shape, wrapper, screens: new Set<object>() };
    this.textures.push(texture);
    return texture;
  }
}

function sameShape(one: Shape, other: Shape): boolean {
  const sameSize = one.width === other.width && one.height === other.height;
  return (
    sameSize && one.type === other.type && one.depthSamples === other.depthSamples && one.storage === other.storage
  );
}

/** A view's targets. Planning only asks for them, so a plan that is never drawn allocates nothing. */
export class Targets {
  private readonly all: Target[] = [];
  /** The frame in which each screen was last drawn. */
  private readonly screens = new Map<object, number>();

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

  startPlan(): void {
    for (let index = 0; index < this.all.length; index++) this.all[index].wanted = false;
  }

  /** Gives a screen the targets that the plan has asked for, and no others. Returns whether that changed any. */
  commit(screen: object, frame: number): boolean {
    this.screens.set(screen, frame);
    if (this.screens.size > 1) this.leaveIdleScreens(frame);

    let changed = false;
    for (let index = 0; index < this.all.length; index++) changed = this.all[index].commit(screen) || changed;
    return changed;
  }

  release(): void {
    for (const target of this.all) target.release();
    this.screens.clear();
  }

  private leaveIdleScreens(frame: number): void {
    for (const [screen, lastFrame] of this.screens) {
      if (frame - lastFrame < IDLE_FRAMES) continue;
      for (const target of this.all) target.leave(screen);
      this.screens.delete(screen);
    }
  }
}
