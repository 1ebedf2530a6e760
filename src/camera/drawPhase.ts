import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { EffectPasses } from "./effectPasses.js";
import { Define } from "../gpu/programs.js";
import { copying } from "../gpu/shaders.js";
import type { Target } from "../gpu/targets.js";
import { boundTarget } from "../babylon/renderTargets.js";
import type { MaterialOutput } from "../color/materialOutput.js";
import type { SelectedLight } from "../bloom/lightInputs.js";
import { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import type { StackEntry } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";

/** Finds the pixels of selected meshes and emissive light for one camera. */
export interface SelectionStage extends SelectedLight {
  /** Returns whether there is any such light. */
  prepare(): boolean;
  /** Starts the programs that it will need, and returns whether all are compiled. */
  precompile(): boolean;
  /** Comes before a picture's first draw. */
  begin(): void;
  /** Whether something see-through in the group writes depth, which would hide the light that shines through it. */
  blendsIntoDepth(group: number): boolean;
  /** Redraws the light of the rendering groups from `first` up to `end`, against the depth that they left in `scene`. */
  draw(scene: RenderTargetWrapper, first: number, end: number, opaqueOnly: boolean): void;
  releaseTargets(): void;
  dispose(): void;
}

/** Returns null while no stage is needed, or its code is on its way. */
export type StageMaker = () => SelectionStage | null;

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
  private effectsWait = false;
  /** The group whose opaque light is to be redrawn before it blends, or -1. */
  private earlyGroup = -1;
  private target: RenderTargetWrapper | null = null;
  /** The first rendering group since depth was last cleared, or -1 before any. */
  private depthSince = -1;

  constructor(
    private readonly view: View,
    private readonly effects: EffectPasses,
    private readonly makeStage: StageMaker,
  ) {
    this.passes = new PassList(view, "opaque");
    this.copyIn = view.createPass("opaque copy", (effect) => view.mixed?.bind(effect));
    this.writeBack = view.createPass("opaque write-back", (effect) => view.mixed?.bind(effect));
  }

  /** Whether anything still waits for the end of the opaque meshes. */
  get awaitsTransparent(): boolean {
    return this.effectsWait || this.earlyGroup >= 0;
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

    if (hasHalo) this.stage ??= this.makeStage();
    this.selection = hasHalo && this.stage?.prepare() ? this.stage : null;
    return this.selection;
  }

  precompile(): boolean {
    return this.selection?.precompile() ?? true;
  }

  /** For a listing that is going to be drawn. */
  commit(): void {
    if (!this.selection) this.releaseTargets();
  }

  listNothing(): void {
    this.passes.restart(null);
    this.selection = null;
    this.clearAgainWith = null;
  }

  begin(materials: MaterialOutput | null): void {
    const { engine } = this.view;
    this.materials = materials;
    this.target = boundTarget(engine);
    this.depthSince = -1;
    this.selection?.begin();
    this.earlyGroup = -1;
    this.effectsWait = this.passes.length > 0;
    if (this.clearAgainWith && !this.hasBackgroundLayer()) engine.clear(this.clearAgainWith, true, false, false);
  }

  /** Comes before the group clears depth, which is the last chance to use it. */
  beforeGroup(group: number): void {
    const setup = this.view.scene.getAutoClearDepthStencilSetup(group);
    if (this.depthSince < 0) this.depthSince = 0;
    else if (setup?.autoClear && setup.depth) this.drawSelection(group);
    this.earlyGroup = this.selection?.blendsIntoDepth(group) ? group : -1;
  }

  beforeTransparent(): void {
    const { passes, target, earlyGroup } = this;
    this.earlyGroup = -1;
    if (earlyGroup >= 0) this.drawSelection(earlyGroup + 1, true);
    if (!this.effectsWait || !target) return;

    this.effectsWait = false;
    const { scene, engine } = this.view;
    const stencil = engine.getStencilBuffer();
    engine.setStencilBuffer(false);
    this.copyIn.inputTexture = target;
    // Babylon takes the array's length to find the last pass.
    passes.data.length = passes.length;
    scene.postProcessManager.directRender(passes.data, target, true);
    engine.setStencilBuffer(stencil);
    this.resume();
  }

  end(): void {
    this.beforeTransparent();
    this.drawSelection(Infinity);
  }

  releaseTargets(): void {
    this.stage?.releaseTargets();
  }

  dispose(): void {
    this.stage?.dispose();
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
