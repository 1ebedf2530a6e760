import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { BloomPasses } from "../bloom/bloomPasses.js";
import { DisplayFusion } from "../bloom/displayFusion.js";
import { ClearLight } from "../color/clearLight.js";
import type { MaterialSpace } from "../color/materialOutput.js";
import { MixedPicture } from "../color/mixedPicture.js";
import { BYTE, PACKED_FLOAT } from "../gpu/device.js";
import { changesLight, type StackEntry } from "../gpu/effectDrawing.js";
import { Pass } from "../gpu/pass.js";
import { PassList } from "../gpu/passList.js";
import { Define } from "../gpu/programs.js";
import { copying } from "../gpu/shaders.js";
import type { Target } from "../gpu/targets.js";
import type { SceneSpace, View } from "../gpu/view.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import { NOTHING, type Background } from "./background.js";
import { DrawPhase, type StageMaker } from "./drawPhase.js";
import { EffectPasses } from "./effectPasses.js";
import type { Placement } from "./placement.js";

const REPLACE = 0;
const PREMULTIPLIED_OVER = 8;

/** What one camera's picture is to be made from in a frame. */
export interface PictureInputs {
  /** The camera that draws: the chain's own, or one of its rig cameras. */
  eye: Camera;
  stack: readonly StackEntry[];
  mode: ColorMode;
  space: MaterialSpace;
}

/** Lists the passes that make one camera's picture. They are made once and reused, and the listing touches no camera. */
export class CameraPicture {
  /** From the scene to the composite, and on if that tone-maps. */
  readonly main: PassList;
  /** What follows another pipeline's tone mapping. */
  readonly tail: PassList;
  readonly drawPhase: DrawPhase;
  readonly effects: EffectPasses;
  readonly mixed = new MixedPicture();
  composite!: Pass;

  private readonly bloom: BloomPasses;
  private readonly displayFusion: DisplayFusion;
  private readonly clearLight: ClearLight;
  private readonly sceneTarget: Target;
  private readonly copyIn: Pass;
  private blended: PostProcess | null = null;

  constructor(
    private readonly view: View,
    camera: Camera,
    private readonly placement: Placement,
    private readonly background: Background,
    selection: StageMaker,
  ) {
    this.main = new PassList(view, "picture");
    this.tail = new PassList(view, "display");
    this.effects = new EffectPasses(view, camera);
    this.drawPhase = new DrawPhase(view, this.effects, selection);
    this.bloom = new BloomPasses(view);
    this.displayFusion = new DisplayFusion(view);
    this.clearLight = new ClearLight(view.scene);
    this.sceneTarget = view.targets.create("scene");
    this.copyIn = view.createPass("intake", (effect) => view.mixed?.bind(effect));
  }

  list(inputs: PictureInputs, hasHalo: boolean): void {
    const { view, main, tail, effects, bloom } = this;
    const { eye, stack, mode } = inputs;
    const { toneMapper, hasOthers, receivesLight } = this.placement;
    view.targets.startPlan();
    const isLayer = mode === "linear" && !!view.owner.isGlowLayer?.();
    view.sceneSpace = isLayer && !toneMapper ? "gamma" : sceneSpaceOf(inputs, toneMapper !== null);
    view.convertsColors = mode !== "linear";

    const decodes = view.sceneSpace !== "linear" && !receivesLight && mode !== "linear";
    const conversion = toneMapper || mode === "linear" ? 0 : mode === "ldr" ? Define.ENCODE : Define.TONE_MAP;
    const isOverlay = !hasOthers && this.background.isEarlierPicture(eye);
    const backdrop = isOverlay ? NOTHING : this.background.colorFor(eye, hasOthers);
    const needsAlpha = (backdrop?.a ?? 0) < 1;
    const seeThrough = conversion && needsAlpha ? Define.SEE_THROUGH : isLayer ? Define.KEEP_ALPHA : 0;

    const weToneMap = conversion === Define.TONE_MAP || (view.convertsColors && toneMapper instanceof Pass);
    const packs = this.packsScene(needsAlpha);
    view.mixed = inputs.space === "mixed" && weToneMap ? this.mixed : null;
    this.mixed.marksAlpha = !needsAlpha && !packs;

    main.restart(this.sizeSceneTarget(packs));
    tail.restart(null);
    const selected = this.drawPhase.list(stack, this.sceneTarget, hasHalo);
    if (view.sceneSpace === "extended")
      this.mixed.update(
        view.scene.imageProcessingConfiguration,
        view.look.bloom,
        !!selected || !!toneMapper || changesLight(view.look, stack),
      );
    effects.add(stack, "beforeBloom", main, false, this.copyInFor(stack, decodes));
    bloom.addPyramid(main, stack, hasHalo, decodes && main.length === 0, selected);
    this.composite = bloom.addComposite(main, stack, conversion | seeThrough, toneMapper !== null);
    this.composite.givesLight = toneMapper !== null && mode !== "linear";
    if (toneMapper) this.displayFusion.addPass(tail, stack);
    effects.add(stack, "afterToneMapping", toneMapper ? tail : main, true);

    this.clearTo(backdrop, conversion, weToneMap);
    this.blendLast(isOverlay ? main.last! : null);
  }

  listNothing(): void {
    this.view.targets.startPlan();
    this.main.restart(null);
    this.tail.restart(null);
    this.drawPhase.listNothing();
  }

  /** Whether the driver has refused none of the listed programs. With `block`, it must have its say on each. */
  canDraw(block: boolean): boolean {
    return this.main.canDraw(block) && this.tail.canDraw(block) && this.drawPhase.passes.canDraw(block);
  }

  dispose(): void {
    this.drawPhase.dispose();
    this.effects.dispose();
    this.bloom.dispose();
  }

  private packsScene(needsAlpha: boolean): boolean {
    const { device, look } = this.view;
    const keepsSamples =
      device.packs &&
      device.sampleLimit(PACKED_FLOAT) >= Math.min(look.bloom.samples, device.sampleLimit(device.lightType));
    return look.bloom.packedScene && !needsAlpha && keepsSamples;
  }

  private sizeSceneTarget(packs: boolean): Target {
    const { width, height, sceneSpace, device } = this.view;
    const type = sceneSpace === "gamma" ? BYTE : packs ? PACKED_FLOAT : device.lightType;
    return this.sceneTarget.sized(width, height, type, this.placement.earlierPass ? 0 : this.samplesFor(type));
  }

  private samplesFor(type: number): number {
    const { engine, look, device, owner } = this.view;
    // Moving in front of another pipeline's first pass takes the scene from it, and should not take its MSAA.
    const asked = Math.round(Math.max(look.bloom.samples, this.placement.toneMapper?.samples ?? 1));
    // WebGPU has 1 or 4 and nothing else.
    const wanted = Math.min(engine.isWebGPU && asked > 1 ? 4 : asked, device.sampleLimit(BYTE));
    const limit = device.sampleLimit(type);
    if (wanted <= limit) return wanted;

    owner.warnOnce(
      "samples",
      `has ${limit} of ${wanted} MSAA samples: this device multisamples float targets no further.`,
    );
    return limit;
  }

  /** Other passes cannot take our scene target, and effects before bloom expect linear light: a copy sees to both. */
  private copyInFor(stack: readonly StackEntry[], decodes: boolean): Pass | null {
    for (let index = 0; index < stack.length; index++) {
      const { point, drawing } = stack[index];
      if (point !== "beforeBloom" || !drawing.createStage) continue;
      if (decodes || drawing.foreign) return copying(this.view, this.copyIn, decodes ? Define.DECODE : 0);
    }
    return null;
  }

  private clearTo(backdrop: Color4 | null, conversion: number, weToneMap: boolean): void {
    const { earlierPass } = this.placement;
    const clear = backdrop && this.toSceneSpace(backdrop, conversion, weToneMap);
    if (!earlierPass) (this.main.data[0] as Pass).clearsTo = clear;

    // Another's pass or the prepass has cleared with the scene's own colour by the time meshes draw.
    const otherClears = earlierPass
      ? !earlierPass.clearColor && !(earlierPass instanceof Pass)
      : this.view.scene.prePass;
    this.drawPhase.clearAgainWith = otherClears && clear !== backdrop ? clear : null;
  }

  private toSceneSpace(color: Color4, conversion: number, weToneMap: boolean): Color4 {
    if ((conversion || weToneMap) && color.a <= 0) return NOTHING;
    return weToneMap && this.view.sceneSpace === "linear" ? this.clearLight.of(color) : color;
  }

  private blendLast(pass: PostProcess | null): void {
    if (pass === this.blended) return;
    if (this.blended) this.blended.alphaMode = REPLACE;
    if (pass) pass.alphaMode = PREMULTIPLIED_OVER;
    this.blended = pass;
    this.view.changed = true;
  }
}

function sceneSpaceOf({ mode, space }: PictureInputs, toneMapsLater: boolean): SceneSpace {
  // A later image-processing pass has the materials draw linear light, whatever our mode.
  if (mode === "ldr" && !toneMapsLater) return "gamma";
  return space === "extended" || space === "mixed" ? "extended" : "linear";
}
