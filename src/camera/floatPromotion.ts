import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { passesOf } from "../babylon/cameraPasses.js";
import { setTextureType, textureTypeOf } from "../babylon/postProcesses.js";
import { unwrap } from "../babylon/unwrap.js";
import { BYTE, type Device } from "../gpu/device.js";
import { Pass } from "../gpu/pass.js";

/**
 * Babylon's passes hold 8 bits by default, which clips and bands light. This gives float targets to the passes that
 * carry linear light.
 */
export class FloatPromotion {
  private readonly promoted: PostProcess[] = [];

  constructor(
    private readonly camera: Camera,
    private readonly device: Device,
  ) {}

  /** Promotes the passes up to `last`, which turns light into display values, and restores all others. */
  update(last: PostProcess | null): void {
    const { promoted } = this;
    const { lightType } = this.device;
    const list = passesOf(this.camera);
    const end = last && lightType !== BYTE ? placeOf(last, list) : -1;

    for (let index = promoted.length - 1; index >= 0; index--) {
      const pass = promoted[index];
      const place = placeOf(pass, list);
      if (place >= 0 && place <= end && this.keepsSamples(pass)) continue;
      promoted.splice(index, 1);
      setTextureType(pass, BYTE);
    }

    for (let index = 0; index <= end; index++) {
      const pass = unwrap(list[index]);
      if (!pass || pass instanceof Pass || textureTypeOf(pass) !== BYTE || !this.keepsSamples(pass)) continue;
      setTextureType(pass, lightType);
      promoted.push(pass);
    }
  }

  private keepsSamples(pass: PostProcess): boolean {
    return pass.samples <= this.device.sampleLimit(this.device.lightType);
  }
}

function placeOf(pass: PostProcess, list: readonly (PostProcess | null)[]): number {
  return list.findIndex((entry) => unwrap(entry) === pass);
}
