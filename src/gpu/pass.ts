import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { EffectWrapper } from "@babylonjs/core/Materials/effectRenderer.js";

import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { finishCompile, rejectionOf } from "../babylon/compiling.js";
import { bindKeepingCaches, bindTarget } from "../babylon/renderTargets.js";
import type { Target } from "./targets.js";

/** What a pass tells when it will draw differently. */
export interface PassOwner {
  readonly engine: AbstractEngine;
  changed: boolean;
}

/** A post-process that is told its program and its input by the plan. Its input is bound as `textureSampler`. It does
 * less than Babylon's own to bind and apply, since a pyramid pays for that a dozen times a frame. */
export class Pass extends PostProcess {
  /** On the pass that the scene is drawn into: depth is cleared, and so is colour unless this is null. */
  clearsTo: Color4 | null | undefined;
  /** On a composite: whether it applies the scene's image processing, or leaves linear light for a later pass to. */
  toneMaps = false;
  givesLight = false;
  /** Runs at the pass's turn, skipped or not. */
  beforeDraw: (() => void) | null = null;

  private readonly wrapper: EffectWrapper;
  private isSkipped = false;
  private ownInput: Target | undefined;
  /** The prepass draws the scene into its own target and lends that to the camera's first pass. */
  private lentInput: RenderTargetWrapper | null = null;

  constructor(
    name: string,
    private readonly owner: PassOwner,
    private readonly bind: (effect: Effect) => void = () => {},
  ) {
    const { engine } = owner;
    const wrapper = new EffectWrapper({
      engine,
      name,
      useShaderStore: true,
      vertexShader: name,
      blockCompilation: true,
    });
    super(name, name, { engine, effectWrapper: wrapper, samplingMode: 2, shaderLanguage: engine.isWebGPU ? 1 : 0 });
    this.wrapper = wrapper;
  }

  /** A skipped pass keeps its place but draws nothing. */
  get skipped(): boolean {
    return this.isSkipped;
  }

  set skipped(skipped: boolean) {
    this.owner.changed ||= skipped !== this.isSkipped;
    this.isSkipped = skipped;
  }

  /** Whether the driver has refused the program. */
  get isRejected(): boolean {
    return rejectionOf(this.getEffect()) !== null;
  }

  use(program: Effect): this {
    const { drawWrapper } = this.wrapper;
    if (drawWrapper.effect === program) return this;
    drawWrapper.setEffect(program);
    this.owner.changed = true;
    return this;
  }

  /** Blocks until the program is compiled, and returns whether it can draw. */
  finish(): boolean {
    finishCompile(this.getEffect());
    return !this.isRejected;
  }

  readFrom(target: Target): void {
    this.owner.changed ||= target !== this.ownInput;
    this.ownInput = target;
    this.lentInput = null;
  }

  /** A scene does not wait for a program that will never come. */
  override isReady(): boolean {
    return super.isReady() || this.isRejected;
  }

  override get inputTexture(): RenderTargetWrapper {
    return this.lentInput ?? (this.ownInput?.wrapper as RenderTargetWrapper);
  }

  override set inputTexture(target: RenderTargetWrapper) {
    super.inputTexture = this.lentInput = target;
  }

  override restoreDefaultInputTexture(): void {
    this.lentInput = null;
  }

  override activate(camera: Camera | Scene | null): RenderTargetWrapper {
    const { engine } = this.owner;
    const { clearsTo } = this;
    const target = (super.inputTexture = this.inputTexture);
    this.width = target.width;
    this.height = target.height;

    // Meshes follow the first pass, and need the caches wiped. Between two passes they stay true.
    if (clearsTo === undefined) bindKeepingCaches(engine, target);
    else engine.bindFramebuffer(target, 0, undefined, undefined, true);
    if (this.onActivateObservable.hasObservers()) this.onActivateObservable.notifyObservers(camera as Camera);

    if (clearsTo !== undefined && !this.lentInput) engine.clear(clearsTo, clearsTo !== null, true, true);
    return target;
  }

  override apply(): Effect | null {
    this.beforeDraw?.();
    const { engine } = this.owner;
    const { drawWrapper } = this.wrapper;
    const { effect } = drawWrapper;
    if (this.isSkipped || !effect?.isReady()) return null;

    engine.enableEffect(drawWrapper);
    engine.setState(false);
    engine.setDepthBuffer(false);
    engine.setDepthWrite(false);
    engine.setAlphaMode(this.alphaMode, true);
    if (!this.externalTextureSamplerBinding) bindTarget(effect, "textureSampler", this.inputTexture);
    if (this.onApplyObservable.hasObservers()) this.onApplyObservable.notifyObservers(effect);
    this.bind(effect);
    return effect;
  }

  override dispose(camera?: Camera): void {
    // The program belongs to the view, which may share it.
    this.wrapper.drawWrapper.effect = null;
    this.wrapper.dispose();
    super.dispose(camera);
  }
}
