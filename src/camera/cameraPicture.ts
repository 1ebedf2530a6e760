import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { BLEND_OFF, BLEND_PREMULTIPLIED_OVER } from "../babylon/constants.js";
import { usesAlphaToCoverage } from "../babylon/canvas.js";
import { BloomPasses } from "../bloom/bloomPasses.js";
import { DisplayFusion } from "../bloom/displayFusion.js";
import { ClearLight } from "../color/clearLight.js";
import { isNeutral } from "../color/imageProcessing.js";
import type { MaterialSpace } from "../color/materialOutput.js";
import { MixedPicture } from "../color/mixedPicture.js";
import { changesLight, type StackEntry } from "../gpu/effectDrawing.js";
import { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import { copying } from "../gpu/shaders.js";
import type { Target } from "../gpu/targets.js";
import type { SceneSpace, View } from "../gpu/view.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import { TRANSPARENT, type Background } from "./background.js";
import { DrawPhase, type SelectionSource } from "./drawPhase.js";
import { EffectPasses } from "./effectPasses.js";
import type { Placement } from "./placement.js";
import { packsScene, sizeSceneTarget } from "./sceneTarget.js";

/** What one camera's picture is made from in a frame. */
export interface PictureInputs {
  /** The camera that draws: the chain's own, or one of its rig cameras. */
  readonly eye: Camera;
  readonly stack: readonly StackEntry[];
  readonly mode: ColorMode;
  readonly space: MaterialSpace;
  readonly hasHalo: boolean;
}

/** Lists the passes that make one camera's picture. They are made once and reused, and listing changes no camera. */
export class CameraPicture {
  /** From the scene to the composite. Unless another pipeline tone-maps, the effects on display values follow here. */
  readonly main: PassList;
  /** The effects on display values, where another pipeline's pass tone-maps. */
  readonly afterToneMapper: PassList;
  readonly lists: readonly PassList[];
  readonly drawPhase: DrawPhase;
  readonly mixed = new MixedPicture();
  composite!: Pass;

  private readonly effects: EffectPasses;
  private readonly bloom: BloomPasses;
  private readonly displayFusion: DisplayFusion;
  private readonly clearLight: ClearLight;
  private readonly sceneTarget: Target;
  private readonly copyIn: Pass;
  private stack: readonly StackEntry[] = [];
  private blended: PostProcess | null = null;

  constructor(
    private readonly view: View,
    camera: Camera,
    private readonly placement: Placement,
    private readonly background: Background,
    selection: SelectionSource,
  ) {
    this.main = new PassList(view, "picture");
    this.afterToneMapper = new PassList(view, "display");
    this.effects = new EffectPasses(view, camera);
    this.drawPhase = new DrawPhase(view, this.effects, selection);
    this.lists = [this.drawPhase.passes, this.main, this.afterToneMapper];
    this.bloom = new BloomPasses(view);
    this.displayFusion = new DisplayFusion(view);
    this.clearLight = new ClearLight(view.scene);
    this.sceneTarget = view.targets.create("scene");
    this.copyIn = view.createPass("intake", (effect) => view.mixed?.bind(effect));
  }

  list(inputs: PictureInputs): void {
    const { view, main, afterToneMapper, effects, bloom, placement } = this;
    const { eye, stack, mode, hasHalo } = inputs;
    const { toneMapper, hasOthers, receivesLight } = placement;
    this.stack = stack;

    // What lies behind the meshes.
    const isOverlay = !hasOthers && this.background.isEarlierPicture(eye);
    const backdrop = isOverlay ? TRANSPARENT : this.background.colorFor(eye, hasOthers);
    const needsAlpha = (backdrop?.a ?? 0) < 1;
    const extendsProcessing = !!this.mixed.markingModeFor || view.headroom > 1;
    const packs = packsScene(view, needsAlpha || (extendsProcessing && inputs.space === "mixed"));

    // What the scene's target holds, and who turns it into display values.
    const conversion = toneMapper || mode === "linear" ? 0 : mode === "ldr" ? Define.ENCODE : Define.TONE_MAP;
    const weToneMap = conversion === Define.TONE_MAP || (mode !== "linear" && toneMapper instanceof Pass);
    const isLayer = mode === "linear" && !!view.owner.isGlowLayer?.();
    view.sceneSpace = isLayer && !toneMapper ? "gamma" : sceneSpaceOf(inputs, toneMapper !== null);
    view.convertsColors = mode !== "linear";
    this.mixed.marksAlpha = !needsAlpha && !packs && !usesAlphaToCoverage(view.engine);
    view.mixed = inputs.space === "mixed" && weToneMap && this.canMix ? this.mixed : null;
    view.onlyAddsHalo =
      conversion !== 0 && view.sceneSpace !== "linear" && !view.mixed && !needsAlpha && !extendsProcessing;
    this.describeDisplay(conversion === Define.TONE_MAP, toneMapper);
    const decodes = view.sceneSpace !== "linear" && !receivesLight && mode !== "linear";

    view.targets.startPlan();
    main.restart(sizeSceneTarget(this.sceneTarget, view, placement, packs));
    afterToneMapper.restart(null);
    const selected = this.drawPhase.list(stack, this.sceneTarget, hasHalo);
    if (view.sceneSpace === "extended") {
      const needsAllLight = !!selected || !!toneMapper || extendsProcessing || changesLight(view.look, stack);
      this.mixed.update(view.scene.imageProcessingConfiguration, view.look.bloom, needsAllLight);
    }

    // The passes, in their order.
    effects.add(stack, "beforeBloom", main, false, this.copyInFor(stack, decodes));
    bloom.addPyramid(main, stack, hasHalo, decodes && main.length === 0, selected);
    const seeThrough = conversion && needsAlpha ? Define.SEE_THROUGH : isLayer ? Define.KEEP_ALPHA : 0;
    this.composite = bloom.addComposite(main, stack, conversion | seeThrough, toneMapper !== null);
    this.composite.givesLight = toneMapper !== null && mode !== "linear";
    this.composite.givesHeadroom = view.headroom > 1;
    if (toneMapper) this.displayFusion.addPass(afterToneMapper, stack);
    effects.add(stack, "afterToneMapping", toneMapper ? afterToneMapper : main, true);

    this.clearTo(backdrop, conversion !== 0, weToneMap);
    this.blendLast(isOverlay ? main.last! : null);
  }

  /** Whether the scene is drawn into our own target, from a clear, and nothing of ours draws into that again. */
  get drawsSceneOnce(): boolean {
    const first = this.main.data[0] as Pass;
    return !!first.clearsTo && !this.view.scene.prePass && !this.drawPhase.hasWork;
  }

  /** What the scene's draws depend on. A fast snapshot keeps the uniforms of meshes, so those count too. */
  describe(): unknown[] {
    const { curve, white, peakForMaterials, marksAlpha, markingModeFor } = this.mixed;
    const forMaterials = this.view.mixed ? [curve, white, marksAlpha, markingModeFor] : [];
    return [this.drawPhase.version, peakForMaterials, ...forMaterials];
  }

  listNothing(): void {
    this.view.targets.startPlan();
    this.main.restart(null);
    this.afterToneMapper.restart(null);
    this.drawPhase.listNothing();
  }

  /** Whether none of the listed programs has failed to compile. With `block`, it waits for each. */
  canDraw(block: boolean): boolean {
    return this.main.canDraw(block) && this.afterToneMapper.canDraw(block) && this.drawPhase.passes.canDraw(block);
  }

  /** False while anything that the last list needs is loading or compiling. */
  isReady(): boolean {
    if (!this.view.programs.areCompiled) return false;
    return (
      this.main.length === 0 || (this.bloom.isReady() && this.effects.isReady(this.stack) && this.drawPhase.isReady())
    );
  }

  /** Frees what the list no longer uses. Call this only once the list is on the camera. */
  releaseUnlisted(stack: readonly StackEntry[]): void {
    this.drawPhase.releaseUnlisted();
    this.effects.dropAllBut(stack);
  }

  dispose(): void {
    this.drawPhase.dispose();
    this.effects.dispose();
    this.bloom.dispose();
  }

  /**
   * Without marks, a mixed picture stores lit surfaces finished, which only helps under Babylon's own image processing.
   * They would miss AgX and auto exposure, so there the whole picture counts as light instead.
   */
  private get canMix(): boolean {
    const { marksAlpha, markingModeFor } = this.mixed;
    return marksAlpha || (!markingModeFor && !isNeutral(this.view.scene.imageProcessingConfiguration));
  }

  private describeDisplay(toneMaps: boolean, toneMapper: PostProcess | null): void {
    const { view } = this;
    const { isEnabled, exposure } = view.scene.imageProcessingConfiguration;
    view.toneMapsLater = toneMapper !== null;
    view.sceneExposure = isEnabled && (toneMaps || toneMapper) ? exposure : 1;
    if (view.headroom === 1 || !toneMapper || toneMapper instanceof Pass) return;
    view.owner.warnOnce("headroom", `takes its headroom as 1: the later pass "${toneMapper.name}" ends at white.`);
    view.headroom = 1;
  }

  /**
   * Effects before the bloom expect linear light, and a user's passes cannot take our scene target. A copy solves both.
   */
  private copyInFor(stack: readonly StackEntry[], decodes: boolean): Pass | null {
    for (const { point, drawing } of stack) {
      if (point !== "beforeBloom" || !drawing.createStage) continue;
      if (decodes || drawing.isUserCode) return copying(this.view, this.copyIn, decodes ? Define.DECODE : 0);
    }
    return null;
  }

  private clearTo(backdrop: Color4 | null, converts: boolean, weToneMap: boolean): void {
    const { earlierPass } = this.placement;
    let clear = backdrop;
    if (backdrop && (converts || weToneMap) && backdrop.a <= 0) clear = TRANSPARENT;
    else if (backdrop && weToneMap && this.view.sceneSpace === "linear") clear = this.clearLight.of(backdrop);
    if (!earlierPass) (this.main.data[0] as Pass).clearsTo = clear;

    // An earlier pass or the prepass has cleared with the scene's own colour by the time meshes draw.
    const otherClears = earlierPass
      ? !earlierPass.clearColor && !(earlierPass instanceof Pass)
      : this.view.scene.prePass;
    this.drawPhase.clearAgainWith = otherClears && clear !== backdrop ? clear : null;
  }

  private blendLast(pass: PostProcess | null): void {
    if (pass === this.blended) return;
    if (this.blended) this.blended.alphaMode = BLEND_OFF;
    if (pass) pass.alphaMode = BLEND_PREMULTIPLIED_OVER;
    this.blended = pass;
  }
}

function sceneSpaceOf({ mode, space }: PictureInputs, toneMapsLater: boolean): SceneSpace {
  // A later image-processing pass has the materials draw linear light, whatever our mode.
  if (mode === "ldr" && !toneMapsLater) return "gamma";
  return space === "extended" || space === "mixed" ? "extended" : "linear";
}
