import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { BYTE } from "../gpu/device.js";
import { passesOf, setTextureType, textureTypeOf } from "../babylon/internals.js";
import { Pass } from "../gpu/pass.js";

/** Babylon's passes hold 8 bits by default, which clips and bands linear light. This lends float targets to those that carry it. */
export class FloatPromotion {
  private readonly promoted: PostProcess[] = [];

  constructor(
    private readonly camera: Camera,
    private readonly lightType: number,
  ) {}

  /** Promotes the passes up to `last`, which turns light into display values, and restores all others. */
  update(last: PostProcess | null): void {
    const { promoted } = this;
    const list = passesOf(this.camera);
    const end = last && this.lightType !== BYTE ? list.indexOf(last) : -1;
    for (let index = promoted.length - 1; index >= 0; index--) {
      const place = list.indexOf(promoted[index]);
      if (place < 0 || place > end) setTextureType(promoted.splice(index, 1)[0], BYTE);
    }
    for (let index = 0; index <= end; index++) {
      const pass = list[index];
      if (!pass || pass instanceof Pass || textureTypeOf(pass) !== BYTE) continue;
      setTextureType(pass, this.lightType);
      promoted.push(pass);
    }
  }
}
