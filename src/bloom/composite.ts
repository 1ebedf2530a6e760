import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { NEAREST } from "../babylon/constants.js";
import { compileErrorOf } from "../babylon/compiling.js";
import { ImageProcessingSwitches } from "../color/imageProcessing.js";
import { bindTarget } from "../babylon/renderTargets.js";
import type { LightInputs } from "./lightInputs.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define, type Shader } from "../gpu/programs.js";
import { LARGEST_INTENSITY, type Levels } from "./levels.js";
import { setMap } from "./rasterLevels.js";
import { changesPicture, type HaloJoin, type StackEntry } from "../gpu/effectDrawing.js";
import type { View } from "../gpu/view.js";
import { coreShader } from "../gpu/coreShaders.js";

/** Just under one 8-bit step from end to end, so that a colour the canvas can hold stays as it is. */
const DITHER = 0.98 / 255;
/** The steps of the R2 sequence, for one pixel across and one up. */
const NOISE_STEPS = [0.7548777, 0.5698403];
const PER_PIXEL_LIGHT = Define.CONSERVING | Define.SELECTION | Define.SELECTION_WEIGHTS | Define.DECODE_SELECTED;

/** The composite shader with fused effects written in. */
export function compositeShader(fused: readonly StackEntry[], declarations?: Partial<Shader>): Shader {
  const write = (source: string, language: "glsl" | "wgsl") =>
    source.replace("$EFFECTS", () => fused.map((effect) => effect.drawing.fusion![language]).join("\n"));
  return Object.assign(coreShader("composite", write), declarations);
}

/**
 * The one full-size pass: scene plus halo, fused effects and the output conversion. It has a basic program, and a full
 * one for frames with fringe, dirt or a fused effect. Both are compiled ahead, so a slider never causes a compile.
 */
export class Composite {
  /** Set in frames in which rays or flares have been added to the halo. */
  join: HaloJoin | null = null;

  private readonly pass: Pass;
  private readonly switches = new ImageProcessingSwitches();
  private fused: readonly StackEntry[] = [];
  private basic = compositeShader([]);
  private full = this.basic;
  private flags = 0;
  private replacesCurve = false;
  private usesHeadroom = false;
  private dirt: BaseTexture | null = null;
  /**
   * Drivers without parallel compiling finish a program at its first draw, so there a new full program draws one frame
   * early.
   */
  private lastFullDrawn: Shader | null = null;
  private fullProgram: Effect | null = null;
  /** The scene's texture while it is switched to nearest-neighbour reads, and its own mode. */
  private switched: InternalTexture | null = null;
  private samplingMode = 0;

  constructor(
    private readonly view: View,
    private readonly levels: Levels,
    private readonly light: LightInputs,
  ) {
    this.pass = view.createPass("composite", (effect) => this.bind(effect));
    this.pass.onAfterRenderObservable.add(() => this.switchBack());
  }

  /** `outputFlags` name the conversion. With `displayLater`, effects on display values are left for a later pass. */
  addPass(passes: PassList, stack: readonly StackEntry[], outputFlags: number, displayLater: boolean): Pass {
    const { view } = this;
    const settings = view.look.bloom;
    const toneMaps = (outputFlags & Define.TONE_MAP) !== 0;
    const usesHeadroom = view.headroom > 1 && (outputFlags & (Define.TONE_MAP | Define.ENCODE)) !== 0;
    const fusedChanged = !this.holdsFused(stack, displayLater);
    if (fusedChanged) this.fuse(stack, displayLater);
    const switchesChanged =
      toneMaps && this.switches.update(view.scene.imageProcessingConfiguration, this.replacesCurve);
    if (fusedChanged || switchesChanged || usesHeadroom !== this.usesHeadroom) this.rewrite(usesHeadroom);

    let flags = outputFlags | this.light.flags;
    if (toneMaps && view.mixed?.isLoose) flags |= Define.LOOSE_CURVE;
    const { hasHalo } = this.light;
    if (hasHalo) flags |= Define.HALO | (settings.debugView === "off" ? 0 : Define.HALO_ONLY) | view.levelFlags;
    if (hasHalo && this.levels.storesGamma) flags |= Define.GAMMA_HALO;
    // Only conserving mode needs to know here how much light each pixel gave to the halo.
    if (!(flags & Define.CONSERVING)) flags &= ~PER_PIXEL_LIGHT;
    if (settings.debugView === "bright") flags &= ~(PER_PIXEL_LIGHT | Define.ADAPTIVE);
    this.flags = flags;

    const { dirtTexture } = settings;
    const lens = hasHalo && settings.debugView !== "bright";
    // A texture that failed shows Babylon's chequered stand-in and calls itself ready.
    const dirt = lens && dirtTexture?.isReady() && !dirtTexture.loadingError ? dirtTexture : null;
    if (dirt) this.pass.textures.dirtSampler = dirt;
    else if (this.dirt) delete this.pass.textures.dirtSampler;
    this.dirt = dirt;

    this.fullProgram = view.programs.get(this.full, flags | (lens ? Define.LENS : 0) | (this.dirt ? Define.DIRT : 0));
    const basicProgram = view.programs.get(this.basic, flags | (this.readsNearest ? Define.NEAREST_SCENE : 0));
    const needsFull = (lens && settings.fringe > 0) || (this.dirt && settings.dirtIntensity > 0) || this.anyFusedActs();
    const warmsUp = this.lastFullDrawn !== this.full && !view.engine.getCaps().parallelShaderCompile;
    const prefersFull = needsFull || warmsUp || compileErrorOf(basicProgram);
    this.pass.use(prefersFull && !compileErrorOf(this.fullProgram) ? this.fullProgram : basicProgram);
    this.pass.toneMaps = toneMaps;
    passes.add(this.pass);
    return this.pass;
  }

  /** False while the scene's grading texture loads. */
  isReady(): boolean {
    return !this.pass.toneMaps || this.view.scene.imageProcessingConfiguration.isReady();
  }

  /** On phones, a nearest-neighbour read takes fewer instructions than WebGL's `texelFetch`. */
  private get readsNearest(): boolean {
    return !this.view.engine.isWebGPU && !!(this.flags & Define.DECODE) && this.view.engine.version > 1;
  }

  private switchToNearest(): void {
    const { texture } = this.light.scene;
    if (!this.readsNearest || !texture) return;
    this.switched = texture;
    this.samplingMode = texture.samplingMode;
    this.view.engine.updateTextureSamplingMode(NEAREST, texture);
  }

  /** The prefilter reads the same texture with bilinear taps. */
  private switchBack(): void {
    if (this.switched) this.view.engine.updateTextureSamplingMode(this.samplingMode, this.switched);
    this.switched = null;
  }

  private fuses(effect: StackEntry, displayLater: boolean): boolean {
    const leftForLater = displayLater && effect.point === "afterToneMapping";
    return !!effect.drawing.fusion && !leftForLater && this.view.look.valuesOf(effect.settings).enabled === true;
  }

  private holdsFused(stack: readonly StackEntry[], displayLater: boolean): boolean {
    let count = 0;
    for (let index = 0; index < stack.length; index++) {
      if (this.fuses(stack[index], displayLater) && this.fused[count++] !== stack[index]) return false;
    }
    return count === this.fused.length;
  }

  private anyFusedActs(): boolean {
    for (let index = 0; index < this.fused.length; index++) {
      if (changesPicture(this.fused[index], this.view.look.valuesOf(this.fused[index].settings))) return true;
    }
    return false;
  }

  private fuse(stack: readonly StackEntry[], displayLater: boolean): void {
    this.fused = stack.filter((effect) => this.fuses(effect, displayLater));
    this.replacesCurve = this.fused.some(({ drawing }) => drawing.fusion!.replacesCurve);
  }

  private rewrite(usesHeadroom: boolean): void {
    const declarations = { ...this.switches.declarations(this.view.engine.useExactSrgbConversions) };
    if (usesHeadroom) declarations.defines += "\n#define HEADROOM";
    this.usesHeadroom = usesHeadroom;
    this.basic = this.view.programs.share(compositeShader([], declarations));
    this.full = this.view.programs.share(compositeShader(this.fused, declarations));
  }

  private bind(effect: Effect): void {
    const { view } = this;
    // This unbinds a texture, so it comes first.
    if (effect !== this.fullProgram) this.switchToNearest();
    this.light.bind(effect);
    if (this.flags & Define.TONE_MAP) view.scene.imageProcessingConfiguration.bind(effect);
    if (this.usesHeadroom) effect.setFloat2("displayRange", view.headroom, view.sceneExposure);
    if (this.flags & Define.HALO) this.bindHalo(effect);
    if (effect !== this.fullProgram) return;
    this.lastFullDrawn = this.full;
    if (this.dirt) this.bindDirt(effect, this.dirt);
    for (let index = 0; index < this.fused.length; index++) {
      const { drawing, settings } = this.fused[index];
      drawing.fusion!.bind(effect, view.look.valuesOf(settings), view);
    }
  }

  private bindHalo(effect: Effect): void {
    const { levels, view, join } = this;
    const { tint, intensity, fringe, debugView } = view.look.bloom;
    const map = join?.map ?? levels.plan.haloMap;
    bindTarget(effect, "haloSampler", join?.target.wrapper ?? levels.texture(levels.plan.halo));
    setMap(effect, "sourceMap", map);
    setMap(effect, "haloMap", map);
    effect.setFloat("fringe", fringe);

    const dither = view.dithers && debugView !== "bright" ? DITHER : 0;
    effect.setFloat3("noiseShape", NOISE_STEPS[0] * view.width, NOISE_STEPS[1] * view.height, dither);
    if (debugView === "bright") return void effect.setFloat4("haloScale", 1, 1, 1, 1);
    // The last upsample has applied intensity and tint already, in `RasterLevels.setGain`.
    if (this.flags & Define.GAMMA_HALO) return;

    const { gain } = levels;
    const strength = Math.min(intensity, LARGEST_INTENSITY);
    // The pass that adds rays and flares has applied gain and intensity, which leaves the tint.
    const scale = join ? 1 : gain * (this.flags & Define.CONSERVING ? Math.min(strength, 1) : strength);
    effect.setFloat3("haloGain", gain * tint.r, gain * tint.g, gain * tint.b);
    effect.setFloat4("haloScale", scale * tint.r, scale * tint.g, scale * tint.b, join ? 1 : 0);
    effect.setFloat("intensity", strength);
  }

  private bindDirt(effect: Effect, dirt: BaseTexture): void {
    const { width, height, look } = this.view;
    const size = dirt.getBaseSize();
    const widerBy = width / height / (size.width / size.height || 1);
    effect.setFloat3("dirtFit", Math.min(1, widerBy), Math.min(1, 1 / widerBy), look.bloom.dirtIntensity);
  }
}
