import type { Animation } from "@babylonjs/core/Animations/animation.js";
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { IInspectable } from "@babylonjs/core/Misc/iInspectable.js";
import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { EffectStack } from "./effects/effectStack.js";
import { unwrap, unwrapCamera } from "./babylon/unwrap.js";
import { checkCamera, checkScene, freeName, warnOfOtherCopy } from "./pipelineChecks.js";
import { InspectorControls } from "./controls/inspectorControls.js";
import { warnerFor } from "./log.js";
import { applyProfile, profileOf } from "./profiles/applying.js";
import { loadWithScenes, saveWithScene } from "./profiles/sceneFile.js";
import {
  parsePipeline,
  PIPELINE_TYPE,
  serializePipeline,
  type NodeLists,
  type SerializedPipeline,
} from "./profiles/serialization.js";
import { UrlTextures } from "./profiles/urlTextures.js";
import { PipelineCameras } from "./camera/pipelineCameras.js";
import { antialiases } from "./babylon/canvas.js";
import { inspectDevice } from "./gpu/device.js";
import { ManagedPipeline } from "./babylon/managedPipeline.js";
import type { Look } from "./gpu/view.js";
import { BloomSelection } from "./selection/selection.js";
import { stageOnDemand } from "./selection/rendererLoader.js";
import { bloomParametersFor, type BloomSettings } from "./settings/bloomSettings.js";
import { checkOptions } from "./settings/checks.js";
import { wrongValue } from "./settings/errors.js";
import type { SettingsGroup } from "./settings/parameter.js";
import type { Profile } from "./profiles/profile.js";
import { createGroup, exposeSettings } from "./settings/properties.js";

const READY_POLL_MS = 16;

export interface BloomRenderingPipeline extends BloomSettings {}

/** Bloom, and a stack of effects around it, on any number of cameras. Every setting is a plain property. */
export class BloomRenderingPipeline extends ManagedPipeline {
  /** The meshes that glow whatever the threshold. */
  readonly selection: BloomSelection;
  /** The effects around the bloom. */
  readonly stack = new EffectStack(() => this.controls.followStack());
  /** For `scene.beginAnimation`. */
  animations: Animation[] = [];
  /** The controls that Babylon's Inspector shows. */
  override inspectableCustomProperties: IInspectable[] = [];
  readonly scene: Scene;

  /** @internal */
  readonly settings: SettingsGroup;
  /** @internal */
  readonly textures: UrlTextures;
  /**
   * Volume blenders, which turn the pipeline's own look into a camera's.
   * @internal
   */
  readonly modifiers: { modify(base: Look, camera: Camera): Look; dispose(): void }[] = [];
  /**
   * Saved effects that `Parse` had no class for. They are saved again as they were.
   * @internal
   */
  readonly unrestoredEffects: SerializedPipeline["effects"] = [];

  private readonly ownLook: Look;
  private readonly cameraList: PipelineCameras;
  private readonly controls: InspectorControls;
  private readonly cleanUps: (() => void)[];
  private disposed = false;

  /**
   * @param name Shown in the Inspector and in GPU debuggers.
   * @param cameras By default, the cameras that the scene has now.
   * @param options Any of the settings.
   */
  constructor(name: string, scene: Scene, cameras?: readonly Camera[] | null, options: Partial<BloomSettings> = {}) {
    if (typeof name !== "string") throw wrongValue("The pipeline's name", name, "text");
    scene = checkScene(scene);
    const chosen: readonly Camera[] = cameras ?? scene.cameras.filter((camera) => !camera.isRigCamera);
    if (!Array.isArray(chosen)) throw wrongValue("The pipeline's cameras", chosen, "an array of cameras");
    for (const camera of chosen) checkCamera(camera, scene);
    const engine = unwrap(scene.getEngine());
    const settings = createGroup(
      "bloom",
      bloomParametersFor(antialiases(engine), engine.getCaps().maxMSAASamples),
      options,
    );
    super(engine, freeName(name, scene));

    unwrap(this);
    warnOfOtherCopy(this, scene);
    this.scene = scene;
    this.settings = settings;
    exposeSettings(this, settings);
    this.ownLook = { bloom: settings.values as unknown as BloomSettings, valuesOf: (group) => group.values };
    this.textures = new UrlTextures(scene);
    this.selection = new BloomSelection(scene);
    this.controls = new InspectorControls(this);
    this.cameraList = new PipelineCameras(scene, this.cameras, {
      name: this.name,
      device: inspectDevice(engine),
      warnOnce: warnerFor(this.name),
      isGlowLayer: () => this.selection.layer !== null,
      ownLook: this.ownLook,
      stack: () => this.stack.entries,
      lookFor: (camera) => this.lookFor(camera),
      selectionFor: (view) => stageOnDemand(view, this.selection),
    });
    const observer = scene.onDisposeObservable.add(() => this.release(true));
    this.cleanUps = [saveWithScene(this), () => scene.onDisposeObservable.remove(observer)];
    scene.postProcessRenderPipelineManager.addPipeline(this);
    for (const camera of chosen) this.addCamera(camera);
    this.followActiveCamera = chosen.length === 0 && scene.cameras.length === 0;
  }

  /** Restores what `serialize` saved: settings, cameras, built-in effects, dirt texture and selection. */
  static Parse(data: SerializedPipeline, scene: Scene, rootUrl = ""): BloomRenderingPipeline {
    return parseAmong(data, scene, rootUrl, scene);
  }

  /** Always true: where a device falls short, the pipeline falls back to `"ldr"`. */
  override get isSupported(): boolean {
    return true;
  }

  /**
   * Whether bloom moves with `scene.activeCamera`, beside the cameras that were added. It starts true for a pipeline
   * that is made without cameras in a scene that has none yet.
   */
  get followActiveCamera(): boolean {
    return this.cameraList.followsActiveCamera;
  }

  set followActiveCamera(follows: boolean) {
    if (typeof follows !== "boolean") throw wrongValue("bloom.followActiveCamera", follows, "true or false");
    unwrap(this).cameraList.follow(follows);
  }

  /** @internal */
  get chosenCameras(): readonly Camera[] {
    return this.cameras.filter((camera) => unwrap(camera) !== unwrap(this.cameraList.followed));
  }

  override getClassName(): string {
    return "BloomRenderingPipeline";
  }

  /** Sets several settings. If one is bad it throws, and none changes. */
  configure(settings: Partial<BloomSettings>): this {
    return Object.assign(this, checkOptions(this.settings.name, this.settings.table, settings));
  }

  /** Gives a camera its own chain of passes, behind those that it has. A rig's eyes come with it. */
  addCamera(camera: Camera): void {
    if (this.disposed) throw new Error(`Cannot add a camera: the pipeline "${this.name}" is disposed.`);
    checkCamera(camera, this.scene);
    unwrap(this).cameraList.add(unwrapCamera(camera, unwrap(this).scene));
  }

  /** A disposed camera is removed by itself. */
  removeCamera(camera: Camera): void {
    unwrap(this).cameraList.remove(unwrap(camera));
  }

  /** Whether the next frame shows the present settings. Asking may start a compile, and changes no picture. */
  isReady(): boolean {
    return this.cameraList.isReady();
  }

  /** Resolves once `isReady()`, with or without a render loop, or when the pipeline is disposed. */
  async whenReadyAsync(): Promise<void> {
    while (!this.isReady()) await new Promise((resolve) => setTimeout(resolve, READY_POLL_MS));
  }

  /** The pipeline's and its effects' own values as plain JSON. */
  toProfile(): Profile {
    return profileOf(this, this.ownLook);
  }

  /** Sets the values that the profile names. If one is bad it throws, and none changes. */
  applyProfile(profile: Profile): void {
    applyProfile(unwrap(this), profile);
  }

  /** Plain JSON for `Parse`. `SceneSerializer` saves this with the scene. */
  serialize(): SerializedPipeline {
    return serializePipeline(unwrap(this));
  }

  /** Leaves the cameras and the scene as they were. Textures that you assigned are yours to dispose. */
  override dispose(): void {
    unwrap(this).release(false);
  }

  /** @internal */
  lookFor(camera: Camera): Look {
    let look = this.ownLook;
    for (let index = 0; index < this.modifiers.length; index++) look = this.modifiers[index].modify(look, camera);
    return look;
  }

  /** @internal */
  releaseUnusedTextures(): void {
    this.textures.dispose([this, ...this.stack].flatMap(({ settings }) => Object.values(settings.values)));
  }

  private release(sceneIsGone: boolean): void {
    if (this.disposed) return;
    this.disposed = true;
    this.cameraList.dispose(sceneIsGone);
    for (const modifier of [...this.modifiers]) modifier.dispose();
    for (const cleanUp of this.cleanUps) cleanUp();
    this.selection.clear();
    this.textures.dispose();
    const manager = this.scene.postProcessRenderPipelineManager;
    if (manager.supportedPipelines.map(unwrap).includes(this)) manager.removePipeline(this.name);
    super.dispose();
  }
}

function parseAmong(data: unknown, scene: Scene, rootUrl: string, nodes: NodeLists): BloomRenderingPipeline {
  return parsePipeline(data, nodes, rootUrl, (name) => new BloomRenderingPipeline(name, scene, []));
}

RegisterClass(PIPELINE_TYPE, BloomRenderingPipeline);
loadWithScenes(parseAmong);
