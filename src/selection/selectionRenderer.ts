import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color.js";
import fillGlsl from "../../shaders/glsl/fill.fragment.glsl";
import fillWgsl from "../../shaders/wgsl/fill.fragment.wgsl";
import { BYTE } from "../gpu/device.js";
import type { SelectionStage } from "../camera/drawPhase.js";
import type { MaterialSpaces } from "../color/materialSpaces.js";
import type { Pass } from "../gpu/pass.js";
import { Define, type Shader } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";
import { Batches } from "./batches.js";
import { DepthSharingTarget } from "./depthSharingTarget.js";
import { Redraw, type Layer } from "./redraw.js";
import type { BloomSelection } from "./selection.js";

const fillShader: Shader = { name: "bloomFill", glsl: fillGlsl, wgsl: fillWgsl };
const NO_COLOR = new Color4(0, 0, 0, 0);
const NO_WEIGHT = new Color4(1, 1, 1, 1);
// Babylon uses WebGL's numbers on both back ends.
const ZERO = 0;
const CONSTANT_COLOR = 0x8001;
const LESS = 0x201;
const GREATER = 0x204;
const BLEND_OFF = 0;
const BLEND_WITH_CONSTANTS = 9;

/**
 * Finds the light of selected meshes by drawing only them again, against the scene's depth.
 *
 * One target gets their colours. If their weights differ, a second gets those: it starts white, and each mesh multiplies
 * it by a blend constant and zeroes its alpha. That way any material paints a weight, whatever colour it puts out.
 */
export class SelectionRenderer implements SelectionStage {
  hasWeights = false;
  readonly weight = new Color3();

  private readonly batches: Batches;
  private readonly redraw: Redraw;
  private readonly colorTarget: DepthSharingTarget;
  private readonly weightTarget: DepthSharingTarget;
  private eraser?: [Pass];
  private edits = 0;
  private blank = NO_COLOR;

  constructor(
    private readonly view: View,
    spaces: MaterialSpaces,
    private readonly selection: BloomSelection,
  ) {
    this.batches = new Batches(selection);
    this.redraw = new Redraw(view, spaces);
    this.colorTarget = new DepthSharingTarget(view, "selected colours");
    this.weightTarget = new DepthSharingTarget(view, "selected weights");
  }

  get colors(): RenderTargetWrapper {
    return this.colorTarget.wrapper!;
  }

  get weights(): RenderTargetWrapper {
    return this.weightTarget.wrapper!;
  }

  prepare(): boolean {
    const { batches, weight } = this;
    batches.update();
    this.view.changed ||= this.selection.edits !== this.edits;
    this.edits = this.selection.edits;
    this.hasWeights = batches.count > 1;
    if (!this.hasWeights) this.weightTarget.release();
    if (batches.count === 1) weight.copyFrom(batches.all[0].weight);
    else {
      // Blend constants end at 1, so weights are painted as shares of the largest.
      let largest = 0;
      for (let index = 0; index < batches.count; index++) {
        const { r, g, b } = batches.all[index].weight;
        largest = Math.max(largest, r, g, b);
      }
      weight.setAll(largest);
    }
    return batches.count > 0;
  }

  draw(scene: RenderTargetWrapper, first: number, end: number): void {
    const { engine, device, sceneSpace } = this.view;
    if (first === 0) this.redraw.startFrame();
    this.redraw.first = first;
    this.redraw.end = end;
    // Our targets have one attachment, and the prepass would bind all of its own for each mesh.
    const prePass = this.view.scene.prePass ? this.view.scene.prePassRenderer!.defaultRT : null;
    if (prePass) prePass.enabled = false;
    const stencil = engine.getStencilBuffer();
    engine.setStencilBuffer(false);

    this.open(this.colorTarget.over(scene, sceneSpace === "gamma" ? BYTE : device.lightType), NO_COLOR, first === 0);
    this.drawAll("opaque");
    this.drawAll("blendedAsIs");
    if (this.hasWeights) {
      this.open(this.weightTarget.over(scene, device.lightType), NO_WEIGHT, first === 0);
      this.paintWeights();
    }

    engine.setStencilBuffer(stencil);
    if (prePass) prePass.enabled = true;
  }

  releaseTargets(): void {
    this.colorTarget.release();
    this.weightTarget.release();
  }

  dispose(): void {
    this.releaseTargets();
    this.redraw.dispose();
  }

  private drawAll(layer: Layer): void {
    for (let index = 0; index < this.batches.count; index++) this.redraw.draw(this.batches.all[index].meshes, layer);
  }

  private paintWeights(): void {
    const { engine } = this.view;
    // With their depth in place, only the nearest of several see-through surfaces multiplies a pixel.
    engine.setColorWrite(false);
    this.drawAll("blended");
    engine.setColorWrite(true);

    const scale = 1 / this.weight.r;
    for (let index = 0; index < this.batches.count; index++) {
      const { weight, meshes } = this.batches.all[index];
      // On WebGL, Babylon only sends new constants along with a new blend function.
      engine.setAlphaMode(BLEND_OFF);
      engine.setAlphaMode(BLEND_WITH_CONSTANTS);
      engine.alphaState.setAlphaBlendFunctionParameters(ZERO, CONSTANT_COLOR, ZERO, ZERO);
      engine.setAlphaConstants(weight.r * scale, weight.g * scale, weight.b * scale, 0);
      this.redraw.draw(meshes, "opaque");
      this.redraw.draw(meshes, "blended");
    }
  }

  /** Binds a target, and blanks it: all of it at first, later where rendering groups on top have drawn since. */
  private open(target: RenderTargetWrapper, blank: Color4, whole: boolean): void {
    const { engine, scene, programs } = this.view;
    engine.bindFramebuffer(target, 0, undefined, undefined, true);
    engine.setAlphaMode(BLEND_OFF);
    if (whole) return engine.clear(blank, true, false, false);

    const depthFunction = engine.getDepthFunction()!;
    this.blank = blank;
    this.eraser ??= [this.view.createPass("selection eraser", (effect) => this.bindEraser(effect))];
    const [eraser] = this.eraser;
    eraser.externalTextureSamplerBinding = true;
    if (!eraser.use(programs.get(fillShader, Define.FAR_PLANE)).finish()) return;
    scene.postProcessManager.directRender(this.eraser, null, true, 0, 0, true);
    engine.setDepthFunction(depthFunction);
  }

  /** A triangle on the far plane that passes the depth test wherever something is nearer. */
  private bindEraser(effect: Effect): void {
    const { engine } = this.view;
    const reversed = engine.useReverseDepthBuffer;
    effect.setFloat("fill", this.blank.r);
    effect.setFloat("farDepth", !reversed ? 1 : engine.isNDCHalfZRange ? 0 : -1);
    engine.setDepthBuffer(true);
    engine.setDepthFunction(reversed ? LESS : GREATER);
  }
}
