import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Observable } from "@babylonjs/core/Misc/observable.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { RenderingGroup } from "@babylonjs/core/Rendering/renderingGroup.js";
import type { RenderingGroupInfo } from "@babylonjs/core/Rendering/renderingManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { CameraChain, type ChainSource } from "./cameraChain.js";
import { hasTransparentMeshes } from "../babylon/internals.js";
import { LinearLight } from "../color/materialSpaces.js";
import { compileAtOnce } from "../gpu/programs.js";
import { renderPassIdOf } from "../gpu/view.js";

const directors = new WeakMap<Scene, SceneDirector>();

/** Cues all chains of a scene from its render loop. Chains on one camera must agree on how its materials draw, so they share this. */
export class SceneDirector {
  private readonly chains: CameraChain[] = [];
  private readonly light: LinearLight;
  private readonly unsubscribes: (() => void)[] = [];
  /** The chains of the camera that is being prepared or drawn. */
  private readonly current = new SmartArray<CameraChain>(4);
  /** The render pass of each camera's last output target, to hand back when it gets another. */
  private readonly outputPasses = new WeakMap<Camera, number>();
  private watchesSprites = false;
  private inCamera = false;
  private inDrawPhase = false;
  private passesHidden = false;
  private afterCamera: (() => void) | null = null;
  private prePassConverted: boolean | null = null;
  private hookedGroup: RenderingGroup | null = null;
  private groupsOwnHook: () => void = () => {};

  /** Makes a chain, and the scene's director with the first one. */
  static addChain(source: ChainSource, camera: Camera): CameraChain {
    const scene = camera.getScene();
    let director = directors.get(scene);
    if (!director) directors.set(scene, (director = new SceneDirector(scene)));
    const chain = new CameraChain(source, camera, director.light);
    director.chains.push(chain);
    return chain;
  }

  /** With `drawsOn`, the camera's materials return to what its other chains need, ready for the next frame. */
  static removeChain(chain: CameraChain, drawsOn: boolean): void {
    directors.get(chain.view.scene)!.remove(chain, drawsOn);
  }

  /** Does now what the camera's next frame would do first, so that it can be waited for. */
  static prepareAhead(chain: CameraChain): void {
    const director = directors.get(chain.view.scene)!;
    if (!director.inCamera && !director.passesHidden) for (const eye of eyesOf(chain.camera)) director.prepare(eye);
  }

  private constructor(private readonly scene: Scene) {
    this.light = new LinearLight(scene);
    this.on(scene.onBeforeCameraRenderObservable, (camera) => this.beginCamera(camera));
    this.on(scene.onAfterCameraRenderObservable, () => this.endCamera());
    // A render target with a camera of its own would run that camera's passes over a picture not drawn for them.
    this.on(scene.onBeforeRenderTargetsRenderObservable, () => this.hidePasses(true));
    this.on(scene.onAfterRenderTargetsRenderObservable, () => this.hidePasses(false));
    this.on(scene.onBeforeDrawPhaseObservable, () => this.beginDrawPhase());
    this.on(scene.onBeforeRenderingGroupObservable, (info) => this.beforeGroup(info));
    this.on(scene.onBeforeParticlesRenderingObservable, this.beforeTransparent);
    this.on(scene.onAfterDrawPhaseObservable, () => this.endDrawPhase());
    this.on(scene.getEngine().onContextRestoredObservable, () =>
      this.chains.forEach((chain) => chain.releaseTargets()),
    );
  }

  private on<Event>(observable: Observable<Event>, action: (event: Event) => void): void {
    const observer = observable.add(action);
    this.unsubscribes.push(() => observable.remove(observer));
  }

  /** Hidden passes are put back by index, so no camera's list may be edited meanwhile. */
  private hidePasses(hidden: boolean): void {
    this.passesHidden = hidden;
    this.chains.forEach(hidden ? hide : show);
  }

  private remove(chain: CameraChain, drawsOn: boolean): void {
    const { passesHidden } = this;
    this.hidePasses(false);
    this.chains.splice(this.chains.indexOf(chain), 1);
    chain.dispose();
    this.hidePasses(passesHidden);
    this.current.reset();
    const linear = this.chains.some((other) => other.camera === chain.camera && other.mode === "hdr");
    for (const eye of eyesOf(chain.camera)) {
      for (const passId of [eye.renderPassId, this.outputPasses.get(eye) ?? eye.renderPassId]) {
        if (!drawsOn) this.light.forget(passId);
        else if (!linear) this.light.set(passId, false);
      }
    }
    if (this.chains.length > 0) return;
    this.endCamera();
    for (const unsubscribe of this.unsubscribes) unsubscribe();
    this.light.dispose();
    directors.delete(this.scene);
  }

  private prepare(camera: Camera): void {
    const { current, light, scene } = this;
    current.reset();
    let switching = false;
    let linear = false;
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      if (chain.camera !== camera && chain.camera !== camera.rigParent) continue;
      chain.readLook();
      switching ||= chain.mode !== chain.wantedMode;
      linear ||= chain.wantedMode === "hdr" && scene.postProcessesEnabled;
      current.push(chain);
    }

    const passId = this.claimRenderPass(camera);
    light.adoptConfigurations();
    // A change of settings can wait for materials to compile in the background; the picture stays as it is meanwhile.
    const waits =
      switching && scene.postProcessesEnabled && linear !== light.isLinear(passId) && !light.canSwitch(passId);
    if (!waits) {
      light.set(passId, linear);
      for (let index = 0; index < current.length; index++) current.data[index].mode = current.data[index].wantedMode;
    }
    // Each chain looks at the others' passes, so with several they settle in a second round.
    for (let round = Math.min(2, current.length); round > 0; round--) {
      for (let index = 0; index < current.length; index++) current.data[index].update(camera);
    }
  }

  private claimRenderPass(camera: Camera): number {
    const passId = renderPassIdOf(camera);
    const previous = this.outputPasses.get(camera);
    if (previous === passId) return passId;
    if (previous !== undefined) this.light.set(previous, false);
    if (camera.outputRenderTarget) this.outputPasses.set(camera, passId);
    else this.outputPasses.delete(camera);
    return passId;
  }

  private beginCamera(camera: Camera): void {
    // A rig's parent is announced too but does not draw, except in multiview, where no post-process runs.
    if (camera.rigCameras.length > 0) return this.current.reset();
    const { scene, light } = this;
    const { switches } = light;
    this.inCamera = true;
    this.prepare(camera);
    if (!scene.postProcessesEnabled) this.current.reset();
    // Particles, and meshes in a state that the switch did not foresee, compile during this draw.
    if (light.switches !== switches) this.afterCamera ??= compileAtOnce(scene.getEngine());
    // The prepass would tone-map ahead of the camera's passes, for subsurface scattering.
    if (scene.prePassRenderer && light.isLinear(renderPassIdOf(camera))) {
      this.prePassConverted ??= scene.prePassRenderer.disableGammaTransform;
      scene.prePassRenderer.disableGammaTransform = true;
    }
  }

  private endCamera(): void {
    const { prePassRenderer } = this.scene;
    this.afterCamera?.();
    if (prePassRenderer && this.prePassConverted !== null)
      prePassRenderer.disableGammaTransform = this.prePassConverted;
    this.afterCamera = this.prePassConverted = null;
    this.inCamera = false;
  }

  private beginDrawPhase(): void {
    this.inDrawPhase = true;
    // A scene has this observable only from its first sprite manager on.
    if (!this.watchesSprites && this.scene.onBeforeSpritesRenderingObservable) {
      this.watchesSprites = true;
      this.on(this.scene.onBeforeSpritesRenderingObservable, this.beforeTransparent);
    }
    for (let index = 0; index < this.current.length; index++) this.current.data[index].drawPhase.begin();
  }

  private beforeGroup({ renderingManager, renderingGroupId }: RenderingGroupInfo): void {
    if (!this.inDrawPhase || renderingManager !== this.scene.renderingManager) return;
    let awaited = false;
    for (let index = 0; index < this.current.length; index++) {
      const { drawPhase } = this.current.data[index];
      drawPhase.beforeGroup(renderingGroupId);
      awaited ||= drawPhase.awaitsTransparent;
    }
    const group = renderingManager.getRenderingGroup(renderingGroupId);
    if (!awaited || !hasTransparentMeshes(group)) return;
    this.hookedGroup = group;
    this.groupsOwnHook = group.onBeforeTransparentRendering;
    group.onBeforeTransparentRendering = this.groupHook;
  }

  private readonly groupHook = (): void => {
    this.beforeTransparent();
    (this.hookedGroup!.onBeforeTransparentRendering = this.groupsOwnHook)?.();
  };

  private readonly beforeTransparent = (): void => {
    if (!this.inDrawPhase) return;
    for (let index = 0; index < this.current.length; index++) this.current.data[index].drawPhase.beforeTransparent();
  };

  private endDrawPhase(): void {
    this.inDrawPhase = false;
    for (let index = 0; index < this.current.length; index++) this.current.data[index].drawPhase.end();
  }
}

const hide = (chain: CameraChain): void => chain.placement.hide();
const show = (chain: CameraChain): void => chain.placement.show();

function eyesOf(camera: Camera): readonly Camera[] {
  return camera.rigCameras.length > 0 ? camera.rigCameras : [camera];
}
