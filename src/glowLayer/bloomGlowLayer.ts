import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import type { EffectLayer } from "@babylonjs/core/Layers/effectLayer.js";
import type { GlowLayer, IGlowLayerOptions } from "@babylonjs/core/Layers/glowLayer.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { BloomRenderingPipeline } from "../bloomRenderingPipeline.js";
import { restoreLook, saveLook } from "../profiles/savedLook.js";
import { checkObject } from "../settings/checks.js";
import { wrongValue } from "../settings/errors.js";
import { Subscriptions } from "../subscriptions.js";
import { keepForegroundOnTop } from "./foregroundLayers.js";
import { GlowRules } from "./glowRules.js";
import { createSmallPictureLook, referenceHeightFor } from "./haloSize.js";
import { serveDrawingCameras } from "./layerCameras.js";
import { loadWithScenes, saveWithScene, type SerializedGlowLayer } from "./layerFile.js";
import { checkLayerOptions, checkNumber, type LayerOptions } from "./layerOptions.js";

/** The members of a `GlowLayer` that are about its own textures and draws. */
const MISSING_MEMBERS = [
  "mainTexture",
  "render",
  "setMaterialForRendering",
  "onBeforeRenderMainTextureObservable",
  "onBeforeComposeObservable",
  "onAfterComposeObservable",
  "onSizeChangedObservable",
];

// With this, a variable of the type `GlowLayer` can hold ours, though none of that class's code is imported.
export interface BloomGlowLayer extends GlowLayer {}

/** Stands in for Babylon's `GlowLayer`, with that class's members and its rules for what glows. */
export class BloomGlowLayer {
  /** The pipeline that draws the halo, for effects, profiles and the Inspector. */
  readonly pipeline: BloomRenderingPipeline;
  readonly uniqueId: number;
  name: string;
  /** The one camera that it serves, or null for every camera that draws. */
  readonly camera: Camera | null;
  /** Only meshes of this rendering group glow. −1 stands for all groups. */
  renderingGroupId: number;
  /** The glow of a material that has no emissive colour. */
  neutralColor = new Color4(0, 0, 0, 1);
  onDisposeObservable = new Observable<EffectLayer>();
  onBeforeRenderMeshToEffect = new Observable<AbstractMesh>();
  onAfterRenderMeshToEffect = new Observable<AbstractMesh>();

  private readonly options: LayerOptions;
  private readonly rules: GlowRules;
  // Meshes are known by `uniqueId`, so that a proxy counts as its mesh.
  private readonly includedIds = new Set<number>();
  private readonly excludedIds = new Set<number>();
  private readonly effectIntensities = new Map<number, number>();

  /** @param scene By default, the scene that was made last. */
  constructor(name: string, scene?: Scene, options?: Partial<IGlowLayerOptions>) {
    const owner = scene ?? EngineStore.LastCreatedScene!;
    const { camera = null, ...checked } = checkLayerOptions(name, options);
    this.name = name;
    this.camera = camera;
    this.options = checked;
    this.renderingGroupId = checked.renderingGroupId ?? -1;

    // Like the layer, it adds two blurs of equal weight to the picture's values, and converts nothing.
    const pipeline = (this.pipeline = new BloomRenderingPipeline(freeName(name, owner), owner, camera ? [camera] : [], {
      colorMode: "linear",
      selectionOnly: true,
      emissive: 1,
      intensity: 1,
      iterations: 2,
    }));
    pipeline.followActiveCamera = false;
    pipeline.samples = Math.max(pipeline.samples, checked.mainTextureSamples ?? 1);
    pipeline.selection.layer = this.rules = new GlowRules(this, owner, !!checked.mainTextureType);
    this.uniqueId = owner.getUniqueId();
    this.blurKernelSize = checked.blurKernelSize ?? 32;
    this.attach();
  }

  /** Restores what `serialize` saved, or what a `GlowLayer` did. */
  static Parse(data: SerializedGlowLayer, scene: Scene, rootUrl = ""): BloomGlowLayer {
    checkObject("The saved glow layer", data);
    const camera = data.cameraId === undefined ? null : scene.getCameraById(data.cameraId);
    const layer = new BloomGlowLayer(data.name, scene, { ...data.options, camera });
    try {
      layer.intensity = data.intensity ?? 1;
      layer.isEnabled = data.isEnabled ?? true;
      layer.blurKernelSize = data.blurKernelSize ?? layer.blurKernelSize;
      if (data.look) restoreLook(layer.pipeline, data.look, rootUrl, "glowLayer");
      for (const { id, uniqueId } of scene.meshes) {
        if (data.includedMeshes?.includes(id)) layer.includedIds.add(uniqueId);
        if (data.excludedMeshes?.includes(id)) layer.excludedIds.add(uniqueId);
      }
      return layer;
    } catch (error) {
      layer.dispose();
      throw error;
    }
  }

  /** How strong the glow is. It is the pipeline's `emissive`. Default 1. */
  get intensity(): number {
    return this.pipeline.emissive;
  }

  set intensity(intensity: number) {
    this.pipeline.emissive = checkNumber("intensity", intensity);
  }

  get isEnabled(): boolean {
    return this.pipeline.enabled;
  }

  set isEnabled(isEnabled: boolean) {
    this.pipeline.enabled = !!isEnabled;
  }

  /** How wide the halo is. It sets the pipeline's `referenceHeight`. Default 32. */
  get blurKernelSize(): number {
    return this.options.blurKernelSize!;
  }

  set blurKernelSize(size: number) {
    this.options.blurKernelSize = checkNumber("blurKernelSize", size);
    this.pipeline.referenceHeight = referenceHeightFor(this.options.blurKernelSize, this.options);
  }

  addExcludedMesh(mesh: AbstractMesh): void {
    this.excludedIds.add(idOf(mesh));
  }

  removeExcludedMesh(mesh: AbstractMesh): void {
    this.excludedIds.delete(idOf(mesh));
  }

  /** While any mesh is included, no other glows. */
  addIncludedOnlyMesh(mesh: AbstractMesh): void {
    this.includedIds.add(idOf(mesh));
  }

  removeIncludedOnlyMesh(mesh: AbstractMesh): void {
    this.includedIds.delete(idOf(mesh));
  }

  /** Whether nothing glows while no mesh is included. */
  setExcludedByDefault(excludes: boolean): void {
    this.options.excludeByDefault = excludes;
  }

  /** Whether the lists let the mesh glow. */
  hasMesh(mesh: AbstractMesh): boolean {
    const id = idOf(mesh);
    if (this.renderingGroupId !== -1 && mesh.renderingGroupId !== this.renderingGroupId) return false;
    return this.includedIds.size > 0 ? this.includedIds.has(id) : !this.excludedIds.has(id);
  }

  /** Has the mesh glow with all that its material draws. */
  referenceMeshToUseItsOwnMaterial(mesh: AbstractMesh): void {
    this.rules.ownMaterialIds.add(idOf(mesh));
  }

  unReferenceMeshFromUsingItsOwnMaterial(mesh: AbstractMesh): void {
    this.rules.ownMaterialIds.delete(idOf(mesh));
  }

  getEffectIntensity(mesh: AbstractMesh): number {
    return this.effectIntensities.get(idOf(mesh)) ?? 1;
  }

  /** Multiplies one mesh's glow colour. */
  setEffectIntensity(mesh: AbstractMesh, intensity: number): void {
    this.effectIntensities.set(idOf(mesh), checkNumber("setEffectIntensity's intensity", intensity));
  }

  shouldRender(): boolean {
    return this.isEnabled && (this.includedIds.size > 0 || !this.options.excludeByDefault);
  }

  isLayerReady(): boolean {
    return this.pipeline.isReady();
  }

  isReady(): boolean {
    return this.pipeline.isReady();
  }

  needStencil(): boolean {
    return false;
  }

  getEffectName(): string {
    return "GlowLayer";
  }

  getClassName(): string {
    return "BloomGlowLayer";
  }

  /** Plain JSON for `Parse`. `SceneSerializer` saves this with the scene. */
  serialize(): SerializedGlowLayer {
    const { name, intensity, isEnabled, blurKernelSize, pipeline } = this;
    const idsOf = (ids: Set<number>) =>
      pipeline.scene.meshes.filter((mesh) => ids.has(mesh.uniqueId)).map(({ id }) => id);
    return {
      name,
      intensity,
      isEnabled,
      blurKernelSize,
      cameraId: this.camera?.id,
      options: { ...this.options, renderingGroupId: this.renderingGroupId },
      includedMeshes: idsOf(this.includedIds),
      excludedMeshes: idsOf(this.excludedIds),
      look: saveLook(pipeline),
    };
  }

  dispose(): void {
    this.pipeline.dispose();
  }

  /** The pipeline disposes its modifiers, so the layer ends with it, and with the scene. */
  private attach(): void {
    const { pipeline } = this;
    const { scene } = pipeline;
    const subscriptions = new Subscriptions();
    keepForegroundOnTop(scene, subscriptions);
    const stopServing = this.camera ? null : serveDrawingCameras(pipeline);
    const stopSaving = saveWithScene(scene, () => this.serialize());

    pipeline.modifiers.push({
      modify: this.options.mainTextureFixedSize ? (look) => look : createSmallPictureLook(),
      dispose: () => {
        subscriptions.dispose();
        stopServing?.();
        stopSaving();
        this.onDisposeObservable.notifyObservers(this);
        this.onDisposeObservable.clear();
      },
    });
  }
}

function idOf(mesh: AbstractMesh): number {
  if (typeof mesh?.uniqueId !== "number") throw wrongValue("What BloomGlowLayer is given", mesh, "a mesh");
  return mesh.uniqueId;
}

/** Layers may share a name, and pipelines may not. A bad name or scene is left for the pipeline to report. */
function freeName(name: string, scene: Scene | null): string {
  const pipelines = scene?.postProcessRenderPipelineManager?.supportedPipelines ?? [];
  let free = name;
  for (let count = 2; pipelines.some((pipeline) => pipeline.name === free); count++) free = `${name} ${count}`;
  return free;
}

for (const member of MISSING_MEMBERS) {
  Object.defineProperty(BloomGlowLayer.prototype, member, {
    configurable: true,
    get() {
      throw new Error(`BloomGlowLayer has no ${member}, since its pipeline draws the glow. See layer.pipeline.`);
    },
  });
}

loadWithScenes(BloomGlowLayer.Parse);
