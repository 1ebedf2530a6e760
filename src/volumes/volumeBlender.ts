import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { BoundingSphere } from "@babylonjs/core/Culling/boundingSphere.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Node } from "@babylonjs/core/node.js";
import { unwrap } from "../babylon/unwrap.js";
import { messageOf, warn } from "../log.js";
import { checkForStack, profileOf } from "../profiles/applying.js";
import { UrlTextures } from "../profiles/urlTextures.js";
import type { Look } from "../gpu/view.js";
import { checkNames, checkValue } from "../settings/checks.js";
import { wrongValue } from "../settings/errors.js";
import type { Profile } from "../profiles/profile.js";
import { BlendedLook } from "./blendedLook.js";
import { canBlend, type BlendedPipeline, type PipelineWithLook } from "./blendedPipeline.js";
import { distanceSquared, falloff } from "./distance.js";
import { volumeParameters } from "../settings/volumeSettings.js";
import { Volume, type VolumeOptions } from "./volume.js";

export interface VolumeBlenderOptions {
  /** Whose position is tested against the bounds. Default: each camera's own. */
  trigger?: Node | Vector3 | null;
  /** Only volumes that share a bit with this apply. Default: each camera's `layerMask`. */
  layerMask?: number | null;
}

/** Mixes profiles into a pipeline's look by where each camera is. The pipeline's own values are never overwritten. */
export class VolumeBlender {
  /** @internal */
  readonly textures: UrlTextures;
  private readonly pipeline: BlendedPipeline;
  private readonly volumes: Volume[] = [];
  private readonly looks = new WeakMap<Camera, BlendedLook>();
  private readonly position = new Vector3();
  private checkedTrigger: Node | Vector3 | null = null;
  private checkedMask: number | null = null;
  private added = 0;
  private checkedStack: unknown;

  constructor(pipeline: PipelineWithLook, options: VolumeBlenderOptions = {}) {
    if (!canBlend(pipeline)) throw wrongValue("VolumeBlender's first argument", pipeline, "a BloomRenderingPipeline");
    checkNames("VolumeBlender options", options, ["trigger", "layerMask"]);
    unwrap(this);
    this.pipeline = unwrap(pipeline);
    this.trigger = options.trigger ?? null;
    this.layerMask = options.layerMask ?? null;
    this.textures = new UrlTextures(this.pipeline.scene);
    this.pipeline.modifiers.push(this);
  }

  /** Whose position is tested against the bounds, or null for each camera's own. */
  get trigger(): Node | Vector3 | null {
    return this.checkedTrigger;
  }

  set trigger(trigger: Node | Vector3 | null) {
    if (!(trigger === null || trigger instanceof Node || trigger instanceof Vector3))
      throw wrongValue("trigger", trigger, "a node, a Vector3 or null");
    this.checkedTrigger = trigger;
  }

  /** Only volumes that share a bit with this apply; null stands for each camera's own mask. */
  get layerMask(): number | null {
    return this.checkedMask;
  }

  set layerMask(mask: number | null) {
    this.checkedMask =
      mask === null ? null : (checkValue("VolumeBlender", "layerMask", volumeParameters.layerMask, mask) as number);
  }

  add(options: VolumeOptions): Volume {
    const volume = new Volume(options, this.added++, (profile) => this.check(profile, true));
    unwrap(this).volumes.push(unwrap(volume));
    return volume;
  }

  /** Returns whether the volume was there. */
  remove(volume: Volume): boolean {
    const index = this.volumes.map(unwrap).indexOf(unwrap(volume));
    if (index >= 0) this.volumes.splice(index, 1);
    return index >= 0;
  }

  /** The whole look that the camera has where things stand now. */
  resolve(camera: Camera): Profile {
    if (!(camera instanceof Camera)) throw wrongValue("What resolve is given", camera, "a camera");
    // Between frames Babylon would hand out the last frame's matrices.
    this.pipeline.scene.incrementRenderId();
    const { pipeline } = unwrap(this);
    return profileOf(pipeline, pipeline.lookFor(unwrap(camera)));
  }

  /** Returns the pipeline to its own values. Disposing the pipeline does this too. */
  dispose(): void {
    const { modifiers } = unwrap(this.pipeline);
    if (modifiers.includes(unwrap(this))) modifiers.splice(modifiers.indexOf(unwrap(this)), 1);
    this.volumes.length = 0;
    this.textures.dispose();
  }

  /**
   * In the order added.
   * @internal
   */
  listVolumes(): Volume[] {
    return [...this.volumes].sort((one, other) => one.order - other.order);
  }

  /**
   * How far a volume moves the camera's look, from 0 to 1.
   * @internal
   */
  weightAt(volume: Volume, camera: Camera): number {
    this.locate(this.trigger ?? camera);
    return this.strengthOf(volume, this.layerMask ?? camera.layerMask);
  }

  /** @internal */
  modify(base: Look, camera: Camera): Look {
    const { volumes, pipeline } = this;
    let look = this.looks.get(camera);
    if (!look) this.looks.set(camera, (look = new BlendedLook(pipeline.settings)));
    look.restart(base);
    if (this.checkedStack !== pipeline.stack.entries) this.checkAgain();
    this.sort();
    this.locate(this.trigger ?? camera);

    const mask = this.layerMask ?? camera.layerMask;
    const effects = pipeline.stack.entries;
    for (let index = 0; index < volumes.length; index++) {
      const t = this.strengthOf(volumes[index], mask);
      if (t === 0) continue;
      const { profile } = volumes[index];
      if (profile.bloom) look.blendOf(pipeline.settings).mix(profile.bloom, t, this.textures.at);
      for (let at = 0; profile.effects && at < effects.length; at++) {
        const { settings } = effects[at];
        if (Object.hasOwn(profile.effects, settings.name))
          look.blendOf(settings).mix(profile.effects[settings.name], t, this.textures.at);
      }
    }
    return look;
  }

  private strengthOf({ values, bounds }: Volume, mask: number): number {
    const { enabled, weight, blendDistance, layerMask } = values;
    if (!enabled || weight === 0 || !(layerMask & mask)) return 0;
    if (!bounds) return weight;
    if (!(bounds instanceof BoundingSphere)) {
      if (bounds.isDisposed()) return 0;
      // Babylon does not update the matrices of disabled meshes, and bounds usually are.
      bounds.computeWorldMatrix();
    }
    return weight * falloff(distanceSquared(this.position, bounds), blendDistance);
  }

  private locate(trigger: Node | Vector3): void {
    if (trigger instanceof Vector3) this.position.copyFrom(trigger);
    else trigger.computeWorldMatrix().getTranslationToRef(this.position);
  }

  /** Insertion sort: one comparison per volume while priorities stand still, and no allocation. */
  private sort(): void {
    const { volumes } = this;
    for (let next = 1; next < volumes.length; next++) {
      const volume = volumes[next];
      let at = next;
      for (; at > 0 && appliesLater(volumes[at - 1], volume); at--) volumes[at] = volumes[at - 1];
      volumes[at] = volume;
    }
  }

  private check(profile: Profile, warnsOfAbsent: boolean): Profile {
    const checked = checkForStack(this.pipeline, profile, warnsOfAbsent);
    // Loading now saves a wait at the volume's border.
    if (typeof checked.bloom?.dirtTexture === "string") this.textures.at(checked.bloom.dirtTexture);
    return checked;
  }

  /** An effect added after a volume has not had its settings checked. */
  private checkAgain(): void {
    this.checkedStack = this.pipeline.stack.entries;
    for (const { profile } of this.volumes) {
      for (const [name, section] of Object.entries(profile.effects ?? {})) {
        try {
          const [[properName, checked]] = Object.entries(this.check({ effects: { [name]: section } }, false).effects!);
          // Edited in place, since an animation may hold the section.
          for (const key in section) delete section[key];
          profile.effects![properName] = Object.assign(section, checked);
        } catch (error) {
          delete profile.effects![name];
          warn(`A volume's settings for the effect "${name}" are dropped. ${messageOf(error)}`);
        }
      }
    }
  }
}

function appliesLater(volume: Volume, other: Volume): boolean {
  return (volume.values.priority - other.values.priority || volume.order - other.order) > 0;
}
