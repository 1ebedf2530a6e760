import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import { BloomPasses } from "../bloom/bloomPasses.js";
import { ClearLight } from "../color/clearLight.js";
import { BYTE, type Device } from "../gpu/device.js";
import { DisplayFusion } from "../bloom/displayFusion.js";
import { DrawPhase, type SelectionStage } from "./drawPhase.js";
import { copying, EffectPasses } from "./effectPasses.js";
import { FloatPromotion } from "./floatPromotion.js";
import { announcePassOrder, passesOf } from "../babylon/internals.js";
import type { LinearLight } from "../color/materialSpaces.js";
import { drawsOverEarlierPicture } from "./background.js";
import { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import { Placement } from "./placement.js";
import { Define } from "../gpu/programs.js";
import { changesPicture, type StackEntry } from "../gpu/effectDrawing.js";
import type { Target } from "../gpu/targets.js";
import { View, type Look } from "../gpu/view.js";

/** What a chain needs of its pipeline. */
export interface ChainSource {
  readonly name: string;
  readonly device: Device;
  /** A new array whenever the effects change. */
  stack(): readonly StackEntry[];
  lookFor(camera: Camera): Look;
  createSelectionStage(view: View, light: LinearLight): SelectionStage;
}

const NOTHING = new Color4(0, 0, 0, 0);
const REPLACE = 0;
const PREMULTIPLIED_OVER = 8;

/** One pipeline's passes on one camera. Each frame it lists the passes that the camera's look calls for; they are made once and reused. */
export class CameraChain {
  /** The colour mode that the settings ask for, or null for no passes at all. */
  wantedMode: ColorMode | null = null;
  /** The mode in force. It lags while materials compile for the wanted one. */
  mode: ColorMode | null = null;
  readonly view: View;
  readonly placement: Placement;
  readonly drawPhase: DrawPhase;

  private readonly main: PassList;
  private readonly tail: PassList;
  private readonly bloom: BloomPasses;
  private readonly effects: EffectPasses;
  private readonly displayFusion: DisplayFusion;
  private readonly promotion: FloatPromotion;
  private readonly clearLight = new ClearLight();
  private readonly sceneTarget: Target;
  private readonly intake: Pass;
  private blended: PostProcess | null = null;
  /** Whether a number alone could bring the passes back. */
  private dormant = false;

  constructor(
    private readonly source: ChainSource,
    readonly camera: Camera,
    light: LinearLight,
  ) {
    const view = (this.view = new View(source.name, camera, source.device));
    this.placement = new Placement(camera);
    this.promotion = new FloatPromotion(camera, source.device.lightType);
    this.main = new PassList(view, "picture");
    this.tail = new PassList(view, "display");
    this.bloom = new BloomPasses(view);
    this.effects = new EffectPasses(view);
    this.displayFusion = new DisplayFusion(view);
    this.drawPhase = new DrawPhase(view, this.effects, source.createSelectionStage(view, light));
    this.sceneTarget = view.targets.create("scene");
    this.intake = view.createPass("intake");
  }

  /** Takes this frame's settings. */
  readLook(): void {
    const look = (this.view.look = this.source.lookFor(this.camera));
    const stack = this.source.stack();
    let active = look.bloom.enabled;
    this.dormant = false;
    for (let index = 0; index < stack.length; index++) {
      const values = look.valuesOf(stack[index].settings);
      active ||= changesPicture(stack[index], values);
      this.dormant ||= values.enabled === true;
    }
    this.wantedMode = !active ? null : this.source.device.shortfall ? "ldr" : look.bloom.colorMode;
  }

  /** Brings passes and targets in line with the look, for the chain's camera or one of its rig cameras. */
  update(camera: Camera): void {
    const { view, main, tail } = this;
    const stack = this.source.stack();
    view.lookThrough(camera);
    view.ready = this.mode === this.wantedMode;
    this.placement.survey(this.mode !== "ldr");
    const composite = this.mode && this.listPasses(stack, this.mode);
    if (composite && this.allReady(main) && this.allReady(tail)) {
      this.placement.place(main, tail);
      this.promotion.update(view.sceneIsGamma ? null : (this.placement.toneMapper ?? composite));
      // Rig cameras made after the passes were attached, as in WebXR, start without them.
      if (!passesOf(camera).includes(composite)) announcePassOrder(this.camera);
    } else {
      view.ready &&= !composite;
      this.detach();
    }
    this.effects.dropAllBut(stack);
    if (this.mode || !this.dormant) view.targets.sweep();
  }

  /** Targets come back empty from a lost context, and without their shared depth. */
  releaseTargets(): void {
    this.drawPhase.releaseTargets();
    this.view.targets.release();
  }

  dispose(): void {
    this.placement.survey(false);
    this.detach();
    this.drawPhase.dispose();
    this.effects.dispose();
    this.bloom.dispose();
    this.view.dispose();
  }

  private detach(): void {
    this.main.restart(null);
    this.tail.restart(null);
    this.placement.place(this.main, this.tail);
    this.promotion.update(null);
    this.drawPhase.idle();
  }

  /** Returns the composite. */
  private listPasses(stack: readonly StackEntry[], mode: ColorMode): Pass {
    const { view, main, tail, effects } = this;
    const { toneMapper, leader, hasOthers } = this.placement;
    // A later image-processing pass has the materials draw linear light, whatever our mode.
    view.sceneIsGamma = mode === "ldr" && !toneMapper;
    view.convertsColors = mode !== "linear";
    const conversion = toneMapper || mode === "linear" ? 0 : mode === "hdr" ? Define.TONE_MAP : Define.ENCODE;
    const overlay = !hasOthers && drawsOverEarlierPicture(view.camera);
    const clearColor = overlay ? NOTHING : (view.camera.outputRenderTarget?.clearColor ?? view.scene.clearColor);

    const type = view.sceneIsGamma ? BYTE : view.device.lightType;
    const sceneTarget = this.sceneTarget.sized(view.width, view.height, type, leader ? 0 : this.samples());
    main.restart(sceneTarget);
    tail.restart(null);
    const selected = this.drawPhase.prepare(stack, sceneTarget);
    // Other passes cannot take our scene target, and effects before bloom expect linear light: a copy sees to both.
    const needsIntake = view.sceneIsGamma || hasForeignPasses(stack);
    effects.add(stack, "beforeBloom", main, false, needsIntake ? copying(view, this.intake, view.sceneIsGamma) : null);
    this.bloom.addPyramid(main, view.sceneIsGamma && main.length === 0, selected);
    const seeThrough = conversion && clearColor.a < 1 ? Define.SEE_THROUGH : 0;
    const composite = this.bloom.addComposite(main, stack, conversion | seeThrough, !!toneMapper);
    if (toneMapper) this.displayFusion.addPass(tail, stack);
    effects.add(stack, "afterToneMapping", toneMapper ? tail : main, true);

    const clear = this.clearFor(clearColor, conversion);
    const head = main.data[0] as Pass;
    head.clears = !leader;
    head.clearColor = clear;
    // Another pass or the prepass has cleared with the scene's own colour by the time meshes draw.
    this.drawPhase.clearAgainWith =
      clear !== clearColor && (leader || view.scene.prePass) && !leader?.clearColor ? clear : null;
    this.blendLast(overlay ? main.data[main.length - 1] : null);
    return composite;
  }

  private samples(): number {
    const { engine, look } = this.view;
    // Moving in front of another pipeline's first pass takes the scene from it, and should not take its MSAA.
    const samples = Math.round(Math.max(look.bloom.samples, this.placement.toneMapper?.samples ?? 1));
    // WebGPU has 1 or 4 and nothing else.
    return Math.min(engine.isWebGPU && samples > 1 ? 4 : samples, engine.getCaps().maxMSAASamples || 1);
  }

  private clearFor(color: Color4, conversion: number): Color4 {
    const { scene, engine } = this.view;
    if (conversion && color.a <= 0) return NOTHING;
    return conversion === Define.TONE_MAP
      ? this.clearLight.of(color, scene.imageProcessingConfiguration, engine.useExactSrgbConversions)
      : color;
  }

  private blendLast(pass: PostProcess | null): void {
    if (this.blended) this.blended.alphaMode = REPLACE;
    if (pass) pass.alphaMode = PREMULTIPLIED_OVER;
    this.blended = pass;
  }

  private allReady({ data, length }: PassList): boolean {
    for (let index = 0; index < length; index++)
      if (data[index] instanceof Pass && !data[index].isReady()) return false;
    return true;
  }
}

function hasForeignPasses(stack: readonly StackEntry[]): boolean {
  for (let index = 0; index < stack.length; index++)
    if (stack[index].point === "beforeBloom" && stack[index].drawing.foreign) return true;
  return false;
}
