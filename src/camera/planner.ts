import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { dropTemporalHistory } from "../babylon/cameraPasses.js";
import { forEachWrapper, restartWrapper } from "../babylon/drawWrappers.js";
import { prePassNeedsLight } from "../babylon/prePass.js";
import { RenderTargetFilter } from "../babylon/renderTargetFilter.js";
import { isNeutral } from "../color/imageProcessing.js";
import { MaterialOutput, type MaterialSpace } from "../color/materialOutput.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import { Background } from "./background.js";
import { CameraChain, type ChainSource } from "./cameraChain.js";

/** Holds all chains of a scene and plans them camera by camera, since those on one must agree on how materials draw. */
export class Planner {
  readonly background: Background;
  /** Exists once a pipeline has had a colour mode that needs it. */
  materials: MaterialOutput | null = null;
  private readonly renderTargetFilter: RenderTargetFilter;
  private readonly chains: CameraChain[] = [];
  private readonly found = new SmartArray<CameraChain>(4);
  private readonly lastSpaces = new WeakMap<Camera, MaterialSpace>();

  constructor(private readonly scene: Scene) {
    this.background = new Background(scene);
    this.renderTargetFilter = new RenderTargetFilter(scene, (pass) =>
      this.chains.some(({ placement }) => placement.holds(pass)),
    );
  }

  prepareMaterials(mode: ColorMode | null): void {
    if (needsMaterials(mode)) this.materials ??= new MaterialOutput(this.scene);
  }

  add(source: ChainSource, camera: Camera): CameraChain {
    const chain = new CameraChain(source, camera, this.background);
    this.chains.push(chain);
    return chain;
  }

  remove(chain: CameraChain): void {
    this.chains.splice(this.chains.indexOf(chain), 1);
    chain.dispose();
    if (chain.placement.prePassIsStale) this.scene.prePassRenderer?.markAsDirty();
    for (const eye of eyesOf(chain.camera)) if (this.chainsOn(eye).length === 0) this.noteSpace(eye, "untouched");
  }

  /** The chains that draw through a camera or an eye. The list is reused. */
  chainsOn(eye: Camera, into = this.found): SmartArray<CameraChain> {
    into.reset();
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      if (chain.camera === eye || chain.camera === eye.rigParent) into.push(chain);
    }
    return into;
  }

  /** Changes all lists, targets and programs that this frame needs changed. */
  planFrame(): void {
    const { activeCameras, activeCamera } = this.scene;
    this.materials?.update();
    if (activeCameras?.length)
      for (let index = 0; index < activeCameras.length; index++) this.planEyes(activeCameras[index]);
    else if (activeCamera) this.planEyes(activeCamera);

    this.renderTargetFilter.followPrePass();
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      chain.releaseIfIdle();
      if (chain.placement.prePassIsStale) this.scene.prePassRenderer?.markAsDirty();
      chain.placement.prePassIsStale = false;
    }
  }

  plan(eye: Camera): void {
    const chains = this.chainsOn(eye);
    const { data, length } = chains;
    if (length === 0) return;

    const waits = this.mustWait(eye, this.readLooks(chains));
    for (let index = 0; index < length; index++) {
      const chain = data[index];
      if (!waits || !needsMaterials(chain.wantedMode)) chain.mode = chain.wantedMode;
    }

    // Each chain looks at the others' passes, so with several they settle in a second round.
    const space = this.spaceFor(chains, "mode");
    for (let round = Math.min(2, length); round > 0; round--) {
      // A chain that has given up changes what the materials should draw.
      for (let index = 0; index < length; index++) if (!data[index].plan(eye, space)) return this.plan(eye);
    }
  }

  /** Has the materials draw for these chains, which are the camera's. */
  beginDrawing(eye: Camera, chains: SmartArray<CameraChain>): MaterialSpace {
    let space = this.spaceFor(chains, "mode");
    let converting: CameraChain | undefined;
    for (let index = chains.length - 1; index >= 0; index--) {
      const chain = chains.data[index];
      if (chain.mode && chain.view.sceneSpace === "extended" && !converting?.view.mixed) converting = chain;
    }
    // Another's pass does the image processing, and takes the whole picture as light.
    if (space === "mixed" && !converting?.view.mixed) space = "extended";

    this.noteSpace(eye, space);
    if (space !== "untouched") this.materials?.beginCamera(eye, space, (converting ?? chains.data[0]).picture.mixed);
    return space;
  }

  /** Starts every compile that the chain's next frame needs, and returns whether all are done. No picture changes. */
  precompile(chain: CameraChain): boolean {
    const answers = eyesOf(chain.camera).map((eye) => {
      const space = this.readLooks(this.chainsOn(eye));
      const hasPrograms = space === "untouched" || this.materials!.oldPrograms.startReplacing();
      return chain.precompile(eye, space) && hasPrograms;
    });
    return answers.every(Boolean);
  }

  /** Leaves cameras and materials as they are without us, until the next plan. */
  standDown(): void {
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      if (chain.mode === null) continue;
      chain.mode = null;
      chain.rest();
    }
  }

  /** Targets come back empty from a lost context, and without their shared depth. */
  releaseTargets(): void {
    for (const chain of this.chains) chain.releaseTargets();
  }

  dispose(): void {
    this.renderTargetFilter.dispose();
    this.background.dispose();
    this.materials?.dispose();
  }

  private planEyes(camera: Camera): void {
    const eyes = camera.rigCameras;
    if (eyes.length === 0) this.plan(camera);
    // Backwards, so that the plan in force is that of the eye that draws first.
    for (let index = eyes.length - 1; index >= 0; index--) this.plan(eyes[index]);
  }

  /** Whether programs that lack the output switch would draw a wrong picture. The present one stays meanwhile. */
  private mustWait(eye: Camera, space: MaterialSpace): boolean {
    const oldPrograms = this.materials?.oldPrograms;
    if (!oldPrograms || oldPrograms.areReplaced) return false;
    if (space !== "linearLight") return oldPrograms.someLackClamp;

    // A screenshot's target gets a single frame.
    oldPrograms.replace(!!eye.outputRenderTarget);
    return !oldPrograms.areReplaced;
  }

  /** Returns the space that the settings ask of the camera's materials. */
  private readLooks(chains: SmartArray<CameraChain>): MaterialSpace {
    for (let index = 0; index < chains.length; index++) {
      chains.data[index].readLook();
      this.prepareMaterials(chains.data[index].wantedMode);
    }
    return this.spaceFor(chains, "wantedMode");
  }

  private spaceFor({ data, length }: SmartArray<CameraChain>, which: "mode" | "wantedMode"): MaterialSpace {
    let isAuto = false;
    for (let index = 0; index < length; index++) {
      if (data[index][which] === "hdr") return "linearLight";
      isAuto ||= data[index][which] === "auto";
    }
    if (!isAuto) return "untouched";

    const configuration = this.scene.imageProcessingConfiguration;
    if (configuration.applyByPostProcess || prePassNeedsLight(this.scene)) return "linearLight";
    return isNeutral(configuration) ? "extended" : "mixed";
  }

  /** Drops what Babylon has kept from frames in which the camera drew in another space. */
  private noteSpace(eye: Camera, space: MaterialSpace): void {
    const { scene, lastSpaces } = this;
    if (space === (lastSpaces.get(eye) ?? "untouched")) return;
    lastSpaces.set(eye, space);
    dropTemporalHistory(scene);
    // Outside its compatibility mode, WebGPU replays each draw as it was recorded for the former target.
    if (!scene.getEngine().compatibilityMode)
      forEachWrapper(scene, scene.meshes, (wrapper) => restartWrapper(wrapper, wrapper.effect));
  }
}

function needsMaterials(mode: ColorMode | null): boolean {
  return mode === "auto" || mode === "hdr";
}

/** Whether the scene's next frame draws through the camera. */
export function isDrawing(camera: Camera): boolean {
  const { activeCameras, activeCamera, frameGraph } = camera.getScene();
  const drawing = activeCameras?.length ? activeCameras : [activeCamera];
  return !frameGraph && drawing.includes(camera.rigParent ?? camera);
}

function eyesOf(camera: Camera): readonly Camera[] {
  return camera.rigCameras.length > 0 ? camera.rigCameras : [camera];
}
