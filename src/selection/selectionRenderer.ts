import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { Color4, type Color3 } from "@babylonjs/core/Maths/math.color.js";
import { RenderingManager } from "@babylonjs/core/Rendering/renderingManager.js";
import fillGlsl from "../../shaders/glsl/fill.fragment.glsl";
import fillWgsl from "../../shaders/wgsl/fill.fragment.wgsl";
import { BLEND_OFF } from "../babylon/constants.js";
import { occludeWithLayers, occludeWithSpritesAndParticles } from "../babylon/overlays.js";
import { withTimeStopped } from "../babylon/redrawing.js";
import { canRedraw } from "../babylon/redrawSupport.js";
import type { SelectionStage } from "../camera/drawPhase.js";
import { BYTE } from "../gpu/device.js";
import type { Pass } from "../gpu/pass.js";
import { Define, type Shader } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";
import { DepthSharingTarget } from "./depthSharingTarget.js";
import { GREATER, LESS, nextGroupKeepsDepth, writesTransparentDepth } from "./depthUse.js";
import { DrawRecord } from "./drawRecord.js";
import { BatchList } from "./batchList.js";
import { Redraw } from "./redraw.js";
import type { BloomSelection } from "./selection.js";
import { Sources } from "./sources.js";

const fillShader: Shader = { name: "bloomFill", glsl: fillGlsl, wgsl: fillWgsl };
const NO_COLOR = new Color4(0, 0, 0, 0);

/**
 * Finds the light of selected meshes and emissive materials by drawing only them again, against the scene's depth.
 *
 * One target gets their colours. If their weights differ, a second gets the colours times the weights. A pixel's weight
 * is the ratio of the two, which holds in any colour space, along edges, and where surfaces blend.
 */
export class SelectionRenderer implements SelectionStage {
  private readonly sources: Sources;
  private readonly batches: BatchList;
  private readonly redraw: Redraw;
  private readonly record: DrawRecord;
  private readonly colorTarget: DepthSharingTarget;
  private readonly weightTarget: DepthSharingTarget;
  private clearPass?: [Pass];
  /** The groups below this have had their opaque meshes drawn. */
  private opaqueUpTo = 0;
  private hasSupport?: boolean;

  constructor(
    private readonly view: View,
    selection: BloomSelection,
  ) {
    this.sources = new Sources(view, selection);
    this.batches = new BatchList(view.scene, this.sources);
    this.redraw = new Redraw(view, this.sources);
    this.record = new DrawRecord(view, selection, this.sources);
    this.colorTarget = new DepthSharingTarget(view, "selected colours");
    this.weightTarget = new DepthSharingTarget(view, "selected weights");
  }

  get colors(): RenderTargetWrapper {
    return this.colorTarget.wrapper!;
  }

  get weights(): RenderTargetWrapper {
    return this.weightTarget.wrapper!;
  }

  get version(): number {
    return this.record.version;
  }

  get isWaiting(): boolean {
    return this.record.isWaiting;
  }

  get hasWeights(): boolean {
    return this.sources.areMixed;
  }

  get weight(): Color3 {
    return this.sources.scale;
  }

  get exceedsPicture(): boolean {
    return this.sources.hasFlat || !!this.sources.layer;
  }

  prepare(): boolean {
    const hasSources = this.isSupported() && this.sources.update();
    this.record.compare();
    return hasSources;
  }

  precompile(): boolean {
    const { emissive, selected } = this.sources;
    const meshes = emissive > 0 ? this.view.scene.meshes : selected.data.slice(0, selected.length);
    return meshes.map((mesh) => !mesh.isEnabled() || this.redraw.precompile(mesh)).every(Boolean);
  }

  begin(): void {
    this.opaqueUpTo = 0;
    this.batches.startPicture();
    if (!this.hasWeights) this.weightTarget.release();
  }

  blendsIntoDepth(group: number): boolean {
    const { scene, engine } = this.view;
    // A snapshot is replayed without its groups, and must find the same targets in the same order.
    return !engine.snapshotRendering && writesTransparentDepth(scene, group) && !nextGroupKeepsDepth(scene, group);
  }

  draw(scene: RenderTargetWrapper, first: number, end: number, opaqueOnly: boolean): void {
    withTimeStopped(this.view.scene, () => this.drawGroups(scene, first, end, opaqueOnly));
  }

  releaseTargets(): void {
    this.colorTarget.release();
    this.weightTarget.release();
    this.batches.release();
  }

  dispose(): void {
    this.releaseTargets();
    this.batches.dispose();
    this.redraw.dispose();
  }

  /** The check needs a submesh to look at. Without one there is no light either. */
  private isSupported(): boolean {
    if (this.hasSupport !== undefined) return this.hasSupport;
    const sample = this.view.scene.meshes.find(({ subMeshes }) => subMeshes?.length)?.subMeshes[0];
    return !!sample && (this.hasSupport = canRedraw(sample));
  }

  private drawGroups(scene: RenderTargetWrapper, first: number, end: number, opaqueOnly: boolean): void {
    const { engine, device } = this.view;
    const groupCount = RenderingManager.MAX_RENDERINGGROUPS;
    const last = Math.min(end, groupCount);
    this.batches.list(first, last, groupCount);
    // Our targets have one attachment, and the prepass would bind all of its own for each mesh.
    const prePass = this.view.scene.prePass ? this.view.scene.prePassRenderer!.defaultRT : null;
    if (prePass) prePass.enabled = false;
    const stencil = engine.getStencilBuffer();
    engine.setStencilBuffer(false);

    for (let round = 0; round <= +this.hasWeights; round++) {
      const isWeightTarget = round === 1;
      const type = this.endsAtWhite && !isWeightTarget ? BYTE : device.lightType;
      this.bindAndClear((isWeightTarget ? this.weightTarget : this.colorTarget).over(scene, type), first);
      for (let group = first; group < last; group++) this.drawGroup(group, isWeightTarget, opaqueOnly);
      if (end === Infinity && this.drawsOverlays) occludeWithLayers(this.view.scene);
    }
    this.opaqueUpTo = last;
    this.record.add(this.batches, this.redraw.isCompiling);
    this.redraw.isCompiling = false;

    engine.setStencilBuffer(stencil);
    if (prePass) prePass.enabled = true;
  }

  private get endsAtWhite(): boolean {
    const { layer } = this.sources;
    return layer ? !layer.isHdr : this.view.sceneSpace === "gamma";
  }

  /**
   * In WebGPU's fast mode, sprites, particles and layers would replay the draws that they have recorded for the scene.
   */
  private get drawsOverlays(): boolean {
    return this.batches.hasLight && this.view.engine.compatibilityMode;
  }

  private drawGroup(group: number, isWeightTarget: boolean, opaqueOnly: boolean): void {
    const { scene } = this.view;
    scene.resetCachedMaterial();
    if (group >= this.opaqueUpTo) this.redraw.draw(this.batches.opaque, group, isWeightTarget);
    if (opaqueOnly) return;

    if (this.drawsOverlays) occludeWithSpritesAndParticles(scene, group);
    scene.resetCachedMaterial();
    this.redraw.draw(this.batches.blended, group, isWeightTarget);
  }

  /** Clears all of the target at first, and later only where rendering groups on top have drawn since. */
  private bindAndClear(target: RenderTargetWrapper, first: number): void {
    const { engine, scene, programs } = this.view;
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.setAlphaMode(BLEND_OFF);
    if (this.opaqueUpTo > first) return;
    if (first === 0) return engine.clear(NO_COLOR, true, false, false);

    const depthFunction = engine.getDepthFunction()!;
    this.clearPass ??= [this.view.createPass("selection clear", (effect) => this.bindClearPass(effect))];
    const [clearPass] = this.clearPass;
    clearPass.externalTextureSamplerBinding = true;
    if (!clearPass.use(programs.get(fillShader, Define.FAR_PLANE)).finish()) return;
    scene.postProcessManager.directRender(this.clearPass, null, true, 0, 0, true);
    engine.setDepthFunction(depthFunction);
  }

  /** A triangle on the far plane that passes the depth test wherever something is nearer. */
  private bindClearPass(effect: Effect): void {
    const { engine } = this.view;
    const reversed = engine.useReverseDepthBuffer;
    effect.setFloat("farDepth", !reversed ? 1 : engine.isNDCHalfZRange ? 0 : -1);
    engine.setDepthBuffer(true);
    engine.setDepthFunction(reversed ? LESS : GREATER);
  }
}
