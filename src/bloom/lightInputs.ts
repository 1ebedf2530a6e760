import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Adaptation } from "./adaptation.js";
import { bindTarget } from "../babylon/renderTargets.js";
import { LARGEST_LIGHT } from "../gpu/device.js";
import { findEnabled, type ExposureMeter, type StackEntry } from "../gpu/effectDrawing.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import type { View } from "../gpu/view.js";

/** The selected meshes and emissive light, as drawn this frame. */
export interface SelectedLight {
  /** Whether the meshes differ in weight, so that `weights` exists. */
  readonly hasWeights: boolean;
  readonly colors: RenderTargetWrapper;
  /** The colours again, each times its weight over `weight`. */
  readonly weights: RenderTargetWrapper;
  /** The weight of all meshes, or the largest. */
  readonly weight: Color3;
  /** Whether some of the light is not in the picture, as a flat colour is not. */
  readonly exceedsPicture: boolean;
}

/** Feeds the shaders' `light` include: the scene, the threshold curve, exposure, adaptation and selection. */
export class LightInputs {
  /** The include's switches for this frame. */
  flags = 0;
  hasHalo = false;
  /** Whether the selected colours are all the light there is, so that the prefilter can read them as its picture. */
  private selectedAlone = false;
  private selected: SelectedLight | null = null;
  private adaptation?: Adaptation;
  private meter?: ExposureMeter;
  private passes!: PassList;
  private firstPass = 0;

  constructor(private readonly view: View) {}

  /** The picture that bloom works on. Only known when drawing, since the prepass may swap it. */
  get scene(): RenderTargetWrapper {
    return (this.passes.data[this.firstPass] as Pass).inputTexture;
  }

  /** The include's switches in the prefilter. */
  get prefilterFlags(): number {
    if (!this.selectedAlone) return this.flags;
    return (this.view.curveFlags & Define.SRGB) | (this.decodesSelected ? Define.DECODE : 0);
  }

  private get decodesSelected(): boolean {
    return this.view.sceneSpace !== "linear" && this.view.convertsColors;
  }

  /** Starts bloom's run of passes, with those of auto exposure and adaptation if they are on. */
  begin(
    passes: PassList,
    stack: readonly StackEntry[],
    hasHalo: boolean,
    decode: boolean,
    selected: SelectedLight | null,
  ): void {
    const { look, curveFlags } = this.view;
    this.passes = passes;
    this.firstPass = passes.length;
    this.hasHalo = hasHalo;
    this.selected = selected;
    this.flags = curveFlags | (decode ? Define.DECODE : 0);
    const isExposed = this.addExposure(passes, stack);
    if (isExposed) this.flags |= Define.EXPOSED;
    const addsSelectionOnly = look.bloom.selectionOnly && look.bloom.mode === "additive";
    this.selectedAlone = addsSelectionOnly && !isExposed && !!selected && hasOneGreyWeight(selected);
    if (!hasHalo) return;

    if (look.bloom.mode === "conserving") this.flags |= Define.CONSERVING;
    if (selected) this.flags |= Define.SELECTION | (this.decodesSelected ? Define.DECODE_SELECTED : 0);
    if (selected?.hasWeights) this.flags |= Define.SELECTION_WEIGHTS;
    if (!look.bloom.adaptive) return;

    this.flags |= Define.ADAPTIVE;
    this.adaptation ??= this.createAdaptation();
    this.adaptation.addPasses(passes, this.flags);
  }

  bind(effect: Effect): void {
    const { threshold, knee, maxBrightness, selectionOnly } = this.view.look.bloom;
    const { selected } = this;
    this.bindScene(effect);
    // A threshold beyond any light would only overflow in the shader.
    const linearThreshold = Math.min(threshold ** 2.2, 1e9);
    this.bindThreshold(effect, linearThreshold, knee, Math.min(maxBrightness, LARGEST_LIGHT), selectionOnly ? 0 : 1);
    if (this.flags & Define.ADAPTIVE) bindTarget(effect, "adaptationSampler", this.adaptation!.luminance.wrapper);
    if (!selected) return;
    bindTarget(effect, "selectedSampler", selected.colors);
    if (selected.hasWeights) bindTarget(effect, "weightSampler", selected.weights);
    effect.setFloat3("selectedWeight", selected.weight.r, selected.weight.g, selected.weight.b);
    const { width, height } = selected.colors;
    effect.setFloat3("selectedSize", width, height, selected.exceedsPicture ? LARGEST_LIGHT : 0);
  }

  bindPrefilter(effect: Effect): void {
    if (!this.selectedAlone) return this.bind(effect);
    const { colors, weight } = this.selected!;
    const cap = Math.min(this.view.look.bloom.maxBrightness, LARGEST_LIGHT);
    this.bindScene(effect, colors);
    this.bindThreshold(effect, 0, 0, cap / Math.max(weight.r, 1e-6), weight.r);
  }

  /** `threshold` is linear, and `softness` is the share of it that the knee reaches to either side. */
  private bindThreshold(effect: Effect, threshold: number, softness: number, cap: number, gain: number): void {
    const knee = threshold * softness;
    const start = threshold - knee;
    const slope = 1 / (2 * knee + 1e-9);
    // Decoding gamma never adds light, but the curve of a mixed picture can.
    const dark = Math.min(start, this.view.mixed?.storedValueOf(start) ?? start);
    effect.setFloat4("kneeCurve", slope, -start * slope, knee * gain, gain);
    effect.setFloat4("limits", threshold * gain, cap, dark, cap / 4);
  }

  private bindScene(effect: Effect, scene = this.scene): void {
    bindTarget(effect, "sceneSampler", scene);
    if (this.flags & Define.EXPOSED) bindTarget(effect, "exposureSampler", this.meter!.exposure.wrapper);
    this.view.mixed?.bind(effect);
    effect.setFloat4("sceneSize", scene.width, scene.height, 1 / scene.width, 1 / scene.height);
  }

  private addExposure(passes: PassList, stack: readonly StackEntry[]): boolean {
    const { view } = this;
    const entry = findEnabled(view.look, stack, "createMeter");
    if (!entry) return false;
    this.meter ??= entry.drawing.createMeter!(view, this.bindScene.bind(this));
    return this.meter.addPasses(passes, this.flags, view.look.valuesOf(entry.settings));
  }

  private createAdaptation(): Adaptation {
    return new Adaptation(this.view, (effect) => this.bindScene(effect));
  }
}

function hasOneGreyWeight({ hasWeights, weight }: SelectedLight): boolean {
  return !hasWeights && weight.r === weight.g && weight.r === weight.b;
}
