import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { EffectWrapper } from "@babylonjs/core/Materials/effectRenderer.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** A post-process that is told its program and its input each frame. Its input is bound as `textureSampler`. */
export class Pass extends PostProcess {
  /** Keeps its place on the camera but draws nothing. */
  skipped = false;
  /** Set on the pass that the scene is drawn into. */
  clears = false;
  /** Set on a composite that expects linear light and applies the scene's image processing. */
  toneMaps = false;
  /** Runs at the pass's turn, skipped or not. */
  beforeDraw: (() => void) | null = null;

  private readonly wrapper: EffectWrapper;
  private ownInput!: RenderTargetWrapper;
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
    this.forceAutoClearInAlphaMode = true;
  }

  /** Switches to a program, unless it cannot draw yet and the present one can. */
  use(program: Effect): this {
    const { drawWrapper } = this.wrapper;
    if (drawWrapper.effect !== program && (program.isReady() || !this.isReady())) drawWrapper.setEffect(program);
    return this;
  }

  readFrom(target: RenderTargetWrapper): void {
    this.ownInput = target;
    this.restoreDefaultInputTexture();
  }

  override get inputTexture(): RenderTargetWrapper {
    return this.lentInput ?? this.ownInput;
  }

  override set inputTexture(target: RenderTargetWrapper) {
    super.inputTexture = this.lentInput = target;
  }

  override restoreDefaultInputTexture(): void {
    this.lentInput = null;
    super.inputTexture = this.ownInput;
  }

  override activate(
    camera: Camera | Scene | null,
    source?: InternalTexture | null,
    forceDepthStencil?: boolean,
  ): RenderTargetWrapper {
    this.autoClear = this.clears && !this.lentInput;
    return super.activate(camera, source, forceDepthStencil);
  }

  override apply(): Effect | null {
    this.beforeDraw?.();
    const effect = this.skipped ? null : super.apply();
    if (!effect) return null;
    // Babylon's choice of blend mode has just turned depth writes back on.
    this.getEngine().setDepthWrite(false);
    this.bind(effect);
    return effect;
  }

  override dispose(camera?: Camera): void {
    // The program belongs to the chain, which may share it.
    this.wrapper.drawWrapper.effect = null;
    this.wrapper.dispose();
    super.dispose(camera);
  }
}
