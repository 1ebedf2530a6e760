import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { SmartArray } from "@babylonjs/core/Misc/smartArray.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { prePassNeedsLight } from "../babylon/prePass.js";
import { TextureViews } from "../babylon/textureViews.js";
import { MaterialSpaces } from "../color/materialSpaces.js";
import type { MaterialSpace } from "../color/spaceDefines.js";
import { Background } from "./background.js";
import { CameraChain, type ChainSource } from "./cameraChain.js";
import { CameraSpaces } from "./cameraSpaces.js";
import { Cuts } from "./cuts.js";

/** Holds all chains of a scene and plans them camera by camera, since those on one must agree on how materials draw. */
export class Planner {
  readonly spaces: CameraSpaces;
  readonly background: Background;
  private readonly materials: MaterialSpaces;
  private readonly cuts: Cuts;
  private readonly textureViews: TextureViews;
  private readonly chains: CameraChain[] = [];
  private readonly found = new SmartArray<CameraChain>(4);

  constructor(private readonly scene: Scene) {
    this.materials = new MaterialSpaces(scene);
    this.spaces = new CameraSpaces(scene, this.materials);
    this.cuts = new Cuts(scene, this.materials);
    this.background = new Background(scene);
    this.textureViews = new TextureViews(scene, (pass) => this.chains.some(({ placement }) => placement.holds(pass)));
  }

  add(source: ChainSource, camera: Camera): CameraChain {
    const chain = new CameraChain(source, camera, this.materials, this.background);
    this.chains.push(chain);
    return chain;
  }

  /** The camera's materials return to what its other chains need, unless it `isGone`. */
  remove(chain: CameraChain, isGone: boolean): void {
    this.chains.splice(this.chains.indexOf(chain), 1);
    chain.dispose();
    if (chain.placement.prePassIsStale) this.scene.prePassRenderer?.markAsDirty();

    for (const eye of withEyes(chain.camera)) {
      if (isGone) this.spaces.forget(eye);
      else if (this.chainsOn(eye).length === 0) this.spaces.set(eye, "plain", isDrawing(eye));
    }
    if (this.chains.length === 0 && !this.scene.isDisposed) this.spaces.setPeeling("plain");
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
    this.materials.catchUp();
    if (activeCameras?.length)
      for (let index = 0; index < activeCameras.length; index++) this.planEyes(activeCameras[index]);
    else if (activeCamera) this.planEyes(activeCamera);

    this.textureViews.followPrePass();
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      chain.restIfIdle();
      if (chain.placement.prePassIsStale) this.scene.prePassRenderer?.markAsDirty();
      chain.placement.prePassIsStale = false;
    }
  }

  plan(eye: Camera): void {
    const { data, length } = this.chainsOn(eye);
    if (length === 0) return;

    const wanted = this.readLooks(eye);
    // A change can wait for materials to compile in the background; the picture stays as it is meanwhile.
    const hasTime = !this.spaces.meetsNewTarget(eye) && this.scene.postProcessesEnabled;
    const waits = hasTime && this.canWait(eye) && !this.spaces.rehearse(eye, wanted);
    this.spaces.set(eye, waits ? this.spaces.spaceOf(eye) : wanted);
    for (let index = 0; !waits && index < length; index++) data[index].mode = data[index].wantedMode;

    // Each chain looks at the others' passes, so with several they settle in a second round.
    const space = this.scene.postProcessesEnabled ? this.spaces.spaceOf(eye) : this.spaceFor(this.found);
    for (let round = Math.min(2, length); round > 0; round--) {
      for (let index = 0; index < length; index++) if (!data[index].plan(eye, space)) return this.planWithout(eye);
    }
  }

  /** Starts every compile that the chain's next frame needs, and returns whether all are done. No picture changes. */
  rehearse(chain: CameraChain): boolean {
    const answers = eyesOf(chain.camera).flatMap((eye) => {
      const wanted = this.readLooks(eye);
      return [this.spaces.rehearse(eye, wanted), chain.rehearse(eye, wanted)];
    });
    return answers.every(Boolean);
  }

  /** A camera that has drawn nothing yet can switch ahead of its frame, so that no material compiles twice. */
  switchIfFree(chain: CameraChain): void {
    for (const eye of eyesOf(chain.camera)) {
      const wanted = this.readLooks(eye);
      if (!this.spaces.rehearse(eye, wanted)) continue;
      this.spaces.set(eye, wanted);
      const { data, length } = this.found;
      for (let index = 0; index < length; index++) data[index].mode = data[index].wantedMode;
    }
  }

  /** Leaves cameras and materials as they are without us, until the next plan. */
  standDown(): void {
    for (let index = 0; index < this.chains.length; index++) {
      const chain = this.chains[index];
      if (chain.mode === null) continue;
      chain.mode = null;
      chain.rest();
      for (const eye of withEyes(chain.camera)) this.spaces.set(eye, "plain", false);
      this.spaces.setPeeling("plain");
    }
  }

  /** Targets come back empty from a lost context, and without their shared depth. */
  releaseTargets(): void {
    for (const chain of this.chains) chain.releaseTargets();
  }

  dispose(): void {
    this.textureViews.dispose();
    this.background.dispose();
    this.materials.dispose();
  }

  private planEyes(camera: Camera): void {
    const eyes = camera.rigCameras;
    if (eyes.length === 0) this.plan(camera);
    // Backwards, so that the plan in force is that of the eye that draws first.
    for (let index = eyes.length - 1; index >= 0; index--) this.plan(eyes[index]);
    this.cuts.meet(eyes[0] ?? camera);
  }

  /** After a chain has given up, nothing would convert what the materials draw. So they go back at once. */
  private planWithout(eye: Camera): void {
    this.spaces.set(eye, this.readLooks(eye));
    this.plan(eye);
  }

  /** Waiting needs a picture to stay with: the plain one, or that of a chain that converts the present space. */
  private canWait(eye: Camera): boolean {
    const { data, length } = this.found;
    if (data[0].isBarred) return false;

    let converts = false;
    for (let index = 0; index < length; index++) converts ||= data[index].mode === "auto" || data[index].mode === "hdr";
    return converts === (this.spaces.spaceOf(eye) !== "plain");
  }

  /** Returns the space that the camera's materials should draw in. */
  private readLooks(eye: Camera): MaterialSpace {
    const chains = this.chainsOn(eye);
    for (let index = 0; index < chains.length; index++) chains.data[index].readLook();
    return this.scene.postProcessesEnabled ? this.spaceFor(chains) : "plain";
  }

  private spaceFor({ data, length }: SmartArray<CameraChain>): MaterialSpace {
    let space: MaterialSpace = "plain";
    for (let index = 0; index < length; index++) {
      if (data[index].wantedMode === "hdr") return "linear";
      if (data[index].wantedMode === "auto") space = "extended";
    }
    const sceneIsLinear = this.scene.imageProcessingConfiguration.applyByPostProcess || prePassNeedsLight(this.scene);
    return space === "extended" && sceneIsLinear ? "linear" : space;
  }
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

/** A rig's parent may have drawn by itself before, and may again. */
function withEyes(camera: Camera): Camera[] {
  return [camera, ...camera.rigCameras];
}
