import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { EffectWrapper } from "@babylonjs/core/Materials/effectRenderer.js";
import type { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { finishCompile, compileErrorOf } from "../babylon/compiling.js";
import { bindKeepingCaches, bindTarget } from "../babylon/renderTargets.js";
import { unwrap } from "../babylon/unwrap.js";
import type { Target } from "./targets.js";

const BLACK = new Color4(0, 0, 0, 0);

/**
 * A post-process whose program and input are assigned each frame. Its input is bound as `textureSampler`. It makes
 * fewer engine calls than Babylon's own, since a pyramid runs a dozen of them in each frame.
 */
export class Pass extends PostProcess {
  /** On the pass that the scene is drawn into: depth is cleared, and so is colour unless this is null. */
  clearsTo: Color4 | null | undefined;
  /** Set on a composite: it either applies the scene's image processing, or puts out linear light for a later pass. */
  toneMaps = false;
  givesLight = false;
  /** Whether it puts out display values above white. */
  givesHeadroom = false;
  /** A skipped pass keeps its place but draws nothing. */
  skipped = false;
  /** The user's textures that the program reads, by sampler. */
  readonly textures: Record<string, ThinTexture | null> = {};
  /** Whether the pass before this one overwrites its input, so that the old content need not be loaded. */
  dropsInput = false;
  /** On a pass that draws nothing, and leaves a result of compute shaders in its output. */
  keepsOutput = false;
  /** Runs before the pass's input is bound for drawing. */
  beforeActivate: (() => void) | null = null;
  /** Runs at the pass's turn, skipped or not. */
  beforeDraw: (() => void) | null = null;

  private readonly wrapper: EffectWrapper;
  private ownInput: Target | undefined;
  /** The prepass draws the scene into its own target and lends that to the camera's first pass. */
  private lentInput: RenderTargetWrapper | null = null;

  constructor(
    name: string,
    engine: AbstractEngine,
    private readonly bind: (effect: Effect) => void = () => {},
  ) {
    const wrapper = new EffectWrapper({
      engine,
      name,
      useShaderStore: true,
      vertexShader: name,
      blockCompilation: true,
    });
    super(name, name, { engine, effectWrapper: wrapper, samplingMode: 2, shaderLanguage: engine.isWebGPU ? 1 : 0 });
    this.wrapper = wrapper;
    unwrap(this);
  }

  /** Whether the program has failed to compile. */
  get hasFailed(): boolean {
    return compileErrorOf(this.getEffect()) !== null;
  }

  use(program: Effect): this {
    const { drawWrapper } = this.wrapper;
    if (drawWrapper.effect !== program) drawWrapper.setEffect(program);
    return this;
  }

  /** Blocks until the program is compiled, and returns whether it can draw. */
  finish(): boolean {
    finishCompile(this.getEffect());
    return !this.hasFailed;
  }

  readFrom(target: Target): void {
    this.ownInput = target;
    this.lentInput = null;
  }

  /** Everything that snapshot rendering records of this pass. */
  describe(): unknown[] {
    return [
      this,
      this.getEffect(),
      this.ownInput,
      this.skipped,
      this.dropsInput,
      this.alphaMode,
      ...Object.values(this.textures),
    ];
  }

  /** A program that has failed counts as ready, or else the scene would wait for ever. */
  override isReady(): boolean {
    return super.isReady() || this.hasFailed;
  }

  override get inputTexture(): RenderTargetWrapper {
    return this.lentInput ?? (this.ownInput?.wrapper as RenderTargetWrapper);
  }

  override set inputTexture(target: RenderTargetWrapper) {
    super.inputTexture = unwrap(this).lentInput = unwrap(target);
  }

  override restoreDefaultInputTexture(): void {
    this.lentInput = null;
  }

  // Babylon may call these two through a store's proxy.

  override activate(camera: Camera | Scene | null): RenderTargetWrapper {
    return unwrap(this).bindInput(camera);
  }

  override apply(): Effect | null {
    return unwrap(this).prepareDraw();
  }

  override dispose(camera?: Camera): void {
    // The program belongs to the view, which may share it.
    this.wrapper.drawWrapper.effect = null;
    this.wrapper.dispose();
    super.dispose(camera);
  }

  /** Binds this pass's input as the render target of whatever comes before it. */
  private bindInput(camera: Camera | Scene | null): RenderTargetWrapper {
    const engine = this.getEngine();
    const { clearsTo } = this;
    this.beforeActivate?.();
    const target = (super.inputTexture = this.inputTexture);
    this.width = target.width;
    this.height = target.height;

    // Meshes are drawn after the first pass's bind, and need the engine's state caches reset. Passes do not.
    if (clearsTo === undefined) bindKeepingCaches(engine, target);
    else engine.bindFramebuffer(target, 0, undefined, undefined, true);
    if (this.onActivateObservable.hasObservers()) this.onActivateObservable.notifyObservers(camera as Camera);

    if (clearsTo !== undefined && !this.lentInput) engine.clear(clearsTo, clearsTo !== null, true, true);
    // A tile-based GPU loads a target from memory unless the render pass starts by clearing it.
    else if (this.dropsInput) engine.clear(BLACK, true, false, false);
    return target;
  }

  private prepareDraw(): Effect | null {
    this.beforeDraw?.();
    const engine = this.getEngine();
    const { drawWrapper } = this.wrapper;
    const { effect } = drawWrapper;
    if (this.skipped || !effect?.isReady()) return null;

    engine.enableEffect(drawWrapper);
    engine.setState(false);
    engine.setDepthBuffer(false);
    engine.setDepthWrite(false);
    engine.setAlphaMode(this.alphaMode, true);
    if (!this.externalTextureSamplerBinding) bindTarget(effect, "textureSampler", this.inputTexture);
    for (const sampler in this.textures) effect.setTexture(sampler, this.textures[sampler]);
    if (this.onApplyObservable.hasObservers()) this.onApplyObservable.notifyObservers(effect);
    this.bind(effect);
    return effect;
  }
}
