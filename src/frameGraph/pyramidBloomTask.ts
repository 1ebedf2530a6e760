import type { Animation } from "@babylonjs/core/Animations/animation.js";
import type { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import type { FrameGraphRenderContext } from "@babylonjs/core/FrameGraph/frameGraphRenderContext.js";
import { FrameGraphTask } from "@babylonjs/core/FrameGraph/frameGraphTask.js";
import type { FrameGraphTextureHandle } from "@babylonjs/core/FrameGraph/frameGraphTypes.js";
import type { FrameGraphRenderPass } from "@babylonjs/core/FrameGraph/Passes/renderPass.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BILINEAR, NEAREST } from "../babylon/constants.js";
import { unwrap, unwrapScene } from "../babylon/unwrap.js";
import { Subscriptions } from "../subscriptions.js";
import { EffectStack } from "../effects/effectStack.js";
import { coreWgsl } from "../gpu/coreWgsl.js";
import { FLOAT, inspectDevice } from "../gpu/device.js";
import { runsWithinBloom, type StackEntry } from "../gpu/effectDrawing.js";
import { View } from "../gpu/view.js";
import { lazyWgsl } from "../gpu/coreShaders.js";
import { warnerFor } from "../log.js";
import { applyProfile, profileOf } from "../profiles/applying.js";
import type { SavedEffect } from "../profiles/owners.js";
import type { Profile } from "../profiles/profile.js";
import { UrlTextures } from "../profiles/urlTextures.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import { wrongValue } from "../settings/errors.js";
import type { SettingsGroup } from "../settings/parameter.js";
import { exposeSettings } from "../settings/properties.js";
import { GraphPicture, type GraphInputs } from "./graphPicture.js";
import { checkTaskOptions, createTaskGroup, type PyramidBloomSettings } from "./taskSettings.js";

// A graph records its passes at once, and cannot wait for shaders to load.
lazyWgsl.code = coreWgsl;

export interface PyramidBloomTask extends PyramidBloomSettings {}

/** Bloom in a frame graph: linear light in and out. Every setting is a plain property, and none needs a rebuild. */
export class PyramidBloomTask extends FrameGraphTask {
  /** The picture, as linear light. Required. */
  sourceTexture?: FrameGraphTextureHandle;
  /** Where to draw. By default, a new texture like the source, without MSAA. */
  targetTexture?: FrameGraphTextureHandle;
  /** The result, for the next task. */
  readonly outputTexture: FrameGraphTextureHandle;
  /** The effects that work on linear light within the bloom's own passes. */
  readonly stack = new EffectStack(() => {}, checkEffect);
  /** For `scene.beginAnimation`. */
  animations: Animation[] = [];
  readonly scene: Scene;

  /** @internal */
  readonly settings: SettingsGroup;
  /** @internal */
  readonly textures: UrlTextures;
  /** @internal */
  readonly unrestoredEffects: SavedEffect[] = [];

  private readonly graph: FrameGraph;
  private readonly picture: GraphPicture;
  private readonly inputs: GraphInputs = { stack: [], disabled: false, builds: 0, copiesIn: false, copiesOut: false };
  private readonly subscriptions = new Subscriptions();
  private resizes = false;
  private disposed = false;

  /** @param options Any of the pipeline's settings that does not belong to a camera. */
  constructor(name: string, frameGraph: FrameGraph, options: Partial<PyramidBloomSettings> = {}) {
    if (typeof name !== "string") throw wrongValue("The task's name", name, "text");
    checkGraph(frameGraph);
    const settings = createTaskGroup(options);
    super(name, frameGraph);

    const { engine } = frameGraph;
    const scene = unwrapScene(frameGraph.scene);
    unwrap(this);
    this.graph = frameGraph;
    this.scene = scene;
    this.settings = settings;
    exposeSettings(this, settings);
    this.textures = new UrlTextures(scene);
    this.outputTexture = frameGraph.textureManager.createDanglingHandle();

    const label = name || "bloom";
    const view = new View(scene, { name: label, device: inspectDevice(engine), warnOnce: warnerFor(label) });
    view.look = { bloom: settings.values as unknown as BloomSettings, valuesOf: (group) => group.values };
    this.picture = new GraphPicture(view);

    const { subscriptions } = this;
    subscriptions.on(engine.onContextRestoredObservable, () => view.targets.release());
    subscriptions.on(scene.onAfterRenderObservable, () => this.picture.releaseIfIdle());
    // A scene disposes its graphs, but a graph does not dispose its tasks.
    subscriptions.on(
      scene.onFrameGraphRemovedObservable,
      (removed) => unwrap(removed) === unwrap(frameGraph) && this.dispose(),
    );
  }

  override getClassName(): string {
    return "PyramidBloomTask";
  }

  /** Sets several settings. If one is bad it throws, and none changes. */
  configure(settings: Partial<PyramidBloomSettings>): this {
    return Object.assign(this, checkTaskOptions(settings));
  }

  /** The task's and its effects' values as plain JSON. A pipeline takes it too. */
  toProfile(): Profile {
    return profileOf(this, this.picture.view.look);
  }

  /**
   * Applies the profile, except for settings that belong to a camera. If a value is bad it throws, and none changes.
   */
  applyProfile(profile: Profile): void {
    applyProfile(this, profile);
  }

  /** Whether the next frame shows the present settings. Asking may start a compile, and changes no picture. */
  override isReady(): boolean {
    return this.disposed || unwrap(this).picture.precompile(this.currentInputs());
  }

  /** The graph calls this in every build. */
  record(): void {
    const source = this.checkedSource();
    const textures = this.graph.textureManager;
    const outputOptions = textures.getTextureCreationOptions(source);
    outputOptions.options.samples = 1;
    textures.resolveDanglingHandle(this.outputTexture, this.targetTexture, this.name, outputOptions);

    const { view } = this.picture;
    const { size, options } = textures.getTextureDescription(source);
    const outputSize = textures.getTextureDescription(this.outputTexture).size;
    view.width = size.width;
    view.height = size.height;
    this.inputs.builds++;
    this.resizes = outputSize.width !== size.width || outputSize.height !== size.height;
    this.inputs.copiesIn = options.types?.[0] === FLOAT && !view.engine.getCaps().textureFloatLinearFiltering;
    this.inputs.copiesOut = this.resizes;

    // The graph sees the whole bloom as one pass, even while it is disabled, so no change needs a rebuild.
    const pass = this.graph.addRenderPass(this.name);
    pass.addDependencies(source);
    pass.setRenderTarget(this.outputTexture);
    pass.setExecuteFunc((context) => unwrap(this).draw(context, pass, source));
  }

  /** Disposing the graph or the scene does this too. Textures that you assigned are yours to dispose. */
  override dispose(): void {
    if (this !== unwrap(this)) return unwrap(this).dispose();
    super.dispose();
    if (this.disposed) return;
    this.disposed = true;
    this.subscriptions.dispose();
    this.picture.dispose();
    this.textures.dispose();
  }

  /** @internal */
  releaseUnusedTextures(): void {
    this.textures.dispose([this.dirtTexture]);
  }

  private checkedSource(): FrameGraphTextureHandle {
    const source = this.sourceTexture;
    const place = `The sourceTexture of the task "${this.name}"`;
    if (typeof source !== "number") throw wrongValue(place, source, "a texture handle of its frame graph");
    if (this.graph.textureManager.isBackbuffer(source))
      throw new Error(`${place} is the back buffer, which cannot be read. Draw the scene into a texture.`);
    return source;
  }

  private currentInputs(): GraphInputs {
    this.inputs.stack = this.stack.entries;
    this.inputs.disabled = this.disabled;
    return this.inputs;
  }

  private draw(context: FrameGraphRenderContext, pass: FrameGraphRenderPass, handle: FrameGraphTextureHandle): void {
    const source = this.graph.textureManager.getTextureFromHandle(handle, true)!;
    const output = pass.frameGraphRenderTarget.renderTargetWrapper;
    const inPlace = output?.texture === source;
    const inputs = this.currentInputs();
    inputs.copiesOut = this.resizes || inPlace;

    context.setTextureSamplingMode(handle, inputs.copiesIn ? NEAREST : BILINEAR);
    if (!this.disposed && this.picture.plan(inputs)) this.picture.draw(source, output);
    else if (!inPlace) context.copyTexture(handle);
  }
}

function checkGraph(graph: FrameGraph): void {
  if (!graph?.textureManager) throw wrongValue("The task's frame graph", graph, "a FrameGraph");
  if (!graph.scene?.onFrameGraphRemovedObservable || !graph.buildAsync)
    throw new Error("PyramidBloomTask needs the frame graph of Babylon.js 8.56 or later.");
}

function checkEffect(entry: StackEntry): void {
  if (runsWithinBloom(entry)) return;
  const { settings, drawing } = entry;
  const reason = drawing.createStage ? "has passes of its own" : "works on display values";
  throw new Error(
    `The effect "${settings.name}" cannot run in a PyramidBloomTask, since it ${reason}. Use a task of the graph for it.`,
  );
}
