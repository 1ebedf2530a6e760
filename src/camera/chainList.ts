import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { unwrap } from "../babylon/unwrap.js";
import type { CameraChain } from "./cameraChain.js";

export const NO_CHAINS: readonly CameraChain[] = [];

/** The chains of all pipelines of a scene. Its arrays are replaced and never edited, so a caller may hold on to one. */
export class ChainList {
  all = NO_CHAINS;
  private readonly byCamera = new WeakMap<Camera, readonly CameraChain[]>();

  get haveAnyPass(): boolean {
    return this.all.some(({ placement }) => placement.hasPasses);
  }

  add(chain: CameraChain): void {
    this.replace([...this.all, chain], chain.camera);
  }

  remove(chain: CameraChain): void {
    const others = this.all.filter((other) => other !== chain);
    this.replace(others, chain.camera);
  }

  /** The chains that draw through a camera. An eye of a rig draws those of its parent too. */
  on(eye: Camera): readonly CameraChain[] {
    const own = this.byCamera.get(eye) ?? NO_CHAINS;
    const inherited = eye.rigParent && this.byCamera.get(unwrap(eye.rigParent));
    if (!inherited) return own;
    return own.length > 0 ? [...inherited, ...own] : inherited;
  }

  holds(pass: PostProcess): boolean {
    return this.all.some(({ placement }) => placement.holds(pass));
  }

  releaseTargets(): void {
    for (const chain of this.all) chain.releaseTargets();
  }

  private replace(all: readonly CameraChain[], changed: Camera): void {
    this.all = all;
    const onCamera = all.filter(({ camera }) => camera === changed);
    this.byCamera.set(changed, onCamera);
  }
}

/** The cameras that draw for this one: its rig cameras, or else itself. */
export function eyesOf(camera: Camera): readonly Camera[] {
  return camera.rigCameras.length > 0 ? camera.rigCameras.map(unwrap) : [camera];
}
