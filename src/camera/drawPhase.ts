import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import { beforeBlendedMeshes } from "../babylon/renderingGroups.js";
import { boundTarget } from "../babylon/renderTargets.js";
import { unwrap } from "../babylon/unwrap.js";
import type { SelectedLight } from "../bloom/lightInputs.js";
import type { MaterialOutput } from "../color/materialOutput.js";
import type { StackEntry } from "../gpu/effectDrawing.js";
import { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import { copying } from "../gpu/shaders.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import { Subscriptions } from "../subscriptions.js";
import type { EffectPasses } from "./effectPasses.js";

/** Finds the pixels of selected meshes and emissive light for one camera. */
export interface SelectionStage extends SelectedLight {
  /** Changes whenever its draws differ from the last frame's in more than their uniforms. */
  readonly version: number;
  /** Whether its last draws left out a mesh whose program is still compiling. */
  readonly isWaiting: boolean;
  /** Returns whether there is any such light. */
  prepare(): boolean;
  /** Starts the programs that it will need, and returns whether all are compiled. */
  precompile(): boolean;
  /** Comes before a picture's first draw. */
  begin(): void;
  /** Whether something see-through in the group writes depth, which would hide the light that shines through it. */
  blendsIntoDepth(group: number): boolean;
  /**
   * Redraws the light of the rendering groups from `first` up to `end`, against the depth that they left in `scene`.
   */
  draw(scene: RenderTargetWrapper, first: number, end: number, opaqueOnly: boolean): void;
  releaseTargets(): void;
  dispose(): void;
}

/** Makes a camera's stage, whose code loads on first use. */
export interface SelectionSource {
  /** Returns null while no stage is needed, or its code is loading. */
  createStage(): SelectionStage | null;
  /** Whether a stage is needed, and its code is loading. */
  isLoading(): boolean;
}

/** What a chain does while the scene's meshes draw, before any post-process runs. */
export class DrawPhase {
  clearAgainWith: Color4 | null = null;

  readonly passes: PassList;
  private readonly copyIn: Pass;
  private readonly writeBack: Pass;
  private stage: SelectionStage | null = null;
  /** The stage, while it has light to find. */
  private selection: SelectionStage | null = null;
  private materials: MaterialOutput | null = null;
  private subscriptions: Subscriptions | null = null;
  private watchesSprites = false;
  /** Other cameras send the same events, and so do render targets before this camera's meshes draw. */
  private state: "otherCamera" | "beforeMeshes" | "drawing" = "otherCamera";
  private effectsWait = false;
  /** The group whose opaque light is to be redrawn before it blends, or -1. */
  private earlyGroup = -1;
  private target: RenderTargetWrapper | null = null;
  /** The first rendering group since depth was last cleared, or -1 before any. */
  private depthSince = -1;

  constructor(
    private readonly view: View,
    private readonly effects: EffectPasses,
    private readonly source: SelectionSource,
  ) {
    this.passes = new PassList(view, "opaque");
    this.copyIn = view.createPass("opaque copy", (effect) => view.mixed?.bind(effect));
    this.writeBack = view.createPass("opaque write-back", (effect) => view.mixed?.bind(effect));
  }

  /** See `SelectionStage`. */
  get version(): number | undefined {
    return this.selection?.version;
  }

  get hasWork(): boolean {
    return this.passes.length > 0 || !!this.selection || !!this.clearAgainWith;
  }

  isReady(): boolean {
    return !this.source.isLoading() && !this.selection?.isWaiting;
  }

  /** Lists this frame's work, and returns where bloom will find the selected meshes, if there are any. */
  list(stack: readonly StackEntry[], sceneTarget: Target, hasHalo: boolean): SelectedLight | null {
    const { view, passes } = this;
    // A pass cannot read the target that it draws into, so effects work on a copy: of linear light, unless in "ldr".
    const converts = view.sceneSpace === "extended";
    passes.restart(sceneTarget);
    this.effects.add(stack, "beforeTransparent", passes, view.sceneSpace === "gamma", this.copyIn);
    if (passes.length > 0) {
      copying(view, this.copyIn, converts ? Define.DECODE : 0);
      const writesBack = converts || !(passes.last instanceof Pass);
      if (writesBack) passes.add(copying(view, this.writeBack, converts ? Define.ENCODE : 0));
    }

    if (hasHalo) this.stage ??= this.source.createStage();
    this.selection = hasHalo && this.stage?.prepare() ? this.stage : null;
    return this.selection;
  }

  precompile(): boolean {
    return this.selection?.precompile() ?? true;
  }

  releaseUnlisted(): void {
    if (!this.selection) this.releaseTargets();
  }

  listNothing(): void {
    this.passes.restart(null);
    this.selection = null;
    this.clearAgainWith = null;
  }

  beginCamera(materials: MaterialOutput | null): void {
    if (!this.hasWork) return;
    this.materials = materials;
    this.state = "beforeMeshes";
    this.subscribe();
  }

  endCamera(): void {
    this.state = "otherCamera";
  }

  releaseTargets(): void {
    this.stage?.releaseTargets();
  }

  dispose(): void {
    this.subscriptions?.dispose();
    this.stage?.dispose();
  }

  private subscribe(): void {
    const { scene } = this.view;
    if (!this.subscriptions) {
      this.subscriptions = new Subscriptions();
      this.subscriptions.on(scene.onBeforeDrawPhaseObservable, () => this.begin());
      this.subscriptions.on(scene.onBeforeRenderingGroupObservable, (info) => this.beforeGroup(info));
      this.subscriptions.on(scene.onBeforeParticlesRenderingObservable, this.beforeTransparent);
      this.subscriptions.on(scene.onAfterDrawPhaseObservable, () => this.end());
    }
    // A scene has this observable only from its first sprite manager on.
    if (this.watchesSprites || !scene.onBeforeSpritesRenderingObservable) return;
    this.watchesSprites = true;
    this.subscriptions.on(scene.onBeforeSpritesRenderingObservable, this.beforeTransparent);
  }

  private begin(): void {
    if (this.state !== "beforeMeshes") return;
    const { engine } = this.view;
    this.state = "drawing";
    this.target = boundTarget(engine);
    this.depthSince = -1;
    this.selection?.begin();
    this.earlyGroup = -1;
    this.effectsWait = this.passes.length > 0;
    if (this.clearAgainWith && !this.hasBackgroundLayer()) engine.clear(this.clearAgainWith, true, false, false);
  }

  /** Comes before the group clears depth, which is the last chance to use it. */
  private beforeGroup({ renderingManager, renderingGroupId: group }: RenderingGroupInfo): void {
    const { scene } = this.view;
    if (this.state !== "drawing" || unwrap(renderingManager) !== unwrap(scene.renderingManager)) return;

    const setup = scene.getAutoClearDepthStencilSetup(group);
    if (this.depthSince < 0) this.depthSince = 0;
    else if (setup?.autoClear && setup.depth) this.drawSelection(group);
    this.earlyGroup = this.selection?.blendsIntoDepth(group) ? group : -1;
    if (this.effectsWait || this.earlyGroup >= 0)
      beforeBlendedMeshes(renderingManager.getRenderingGroup(group), this.beforeTransparent);
  }

  private readonly beforeTransparent = (): void => {
    if (this.state !== "drawing") return;
    const { earlyGroup } = this;
    this.earlyGroup = -1;
    if (earlyGroup >= 0) this.drawSelection(earlyGroup + 1, true);
    if (this.effectsWait) this.drawEffects();
  };

  private end(): void {
    if (this.state !== "drawing") return;
    this.beforeTransparent();
    this.state = "otherCamera";
    this.drawSelection(Infinity);
  }

  private drawEffects(): void {
    const { passes, target } = this;
    const { scene, engine } = this.view;
    this.effectsWait = false;
    if (!target) return;

    const stencil = engine.getStencilBuffer();
    engine.setStencilBuffer(false);
    this.copyIn.inputTexture = target;
    // Babylon takes the array's length to find the last pass.
    passes.data.length = passes.length;
    scene.postProcessManager.directRender(passes.data, target, true);
    engine.setStencilBuffer(stencil);
    this.resume();
  }

  private drawSelection(end: number, opaqueOnly = false): void {
    if (!this.selection || !this.target) return;
    const { materials } = this;
    if (materials) materials.isRedrawing = true;
    this.selection.draw(this.target, Math.max(0, this.depthSince), end, opaqueOnly);
    if (materials) materials.isRedrawing = false;
    if (!opaqueOnly) this.depthSince = end;
    this.view.engine.bindFramebuffer(this.target, 0, undefined, undefined, true);
    this.resume();
  }

  /** Leaves the engine as the scene's meshes expect it. */
  private resume(): void {
    const { scene, engine } = this.view;
    engine.setAlphaMode(0);
    scene.prePassRenderer?.restoreAttachments();
    scene.resetCachedMaterial();
  }

  private hasBackgroundLayer(): boolean {
    const { scene } = this.view;
    for (let index = 0; index < (scene.layers?.length ?? 0); index++) {
      const layer = scene.layers[index];
      if (layer.isBackground && layer.isEnabled && layer.layerMask & scene.activeCamera!.layerMask) return true;
    }
    return false;
  }
}
