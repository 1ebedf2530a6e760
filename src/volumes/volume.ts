import type { Animation } from "@babylonjs/core/Animations/animation.js";
import { BoundingSphere } from "@babylonjs/core/Culling/boundingSphere.js";
import { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { checkNames } from "../settings/checks.js";
import { wrongValue } from "../settings/errors.js";
import { volumeParameters, type VolumeSettings } from "../settings/volumeSettings.js";
import type { Profile } from "../profiles/profile.js";
import { createGroup, exposeSettings } from "../settings/properties.js";
import type { VolumeBounds } from "./distance.js";

export interface VolumeOptions extends Partial<VolumeSettings> {
  profile: Profile;
  /** A mesh (its oriented box) or a sphere. Without bounds the volume applies everywhere. */
  bounds?: VolumeBounds | null;
}

export interface Volume extends VolumeSettings {}

/** A profile that applies within some bounds, with a weight. `VolumeBlender.add` creates one. */
export class Volume {
  /** For `scene.beginAnimation`. */
  animations: Animation[] = [];
  /**
   * The settings without their accessors, which are slow to call on a thousand volumes.
   * @internal
   */
  readonly values: VolumeSettings;
  private checkedProfile!: Profile;
  private checkedBounds: VolumeBounds | null = null;

  /** @internal */
  constructor(
    options: VolumeOptions,
    /** @internal */
    readonly order: number,
    private readonly check: (profile: Profile) => Profile,
  ) {
    checkNames("volume", options, ["profile", "bounds", ...Object.keys(volumeParameters)]);
    const { profile, bounds = null, ...settings } = options;
    const group = createGroup("volume", volumeParameters, settings);
    exposeSettings(this, group);
    this.values = group.values as unknown as VolumeSettings;
    this.bounds = bounds;
    this.profile = profile;
  }

  /** A checked copy of the profile that was given. It is read every frame, so its values can be edited or animated. */
  get profile(): Profile {
    return this.checkedProfile;
  }

  set profile(profile: Profile) {
    this.checkedProfile = this.check(profile);
  }

  /** The volume follows its bounds as they move. Once their mesh is disposed, the volume applies nowhere. */
  get bounds(): VolumeBounds | null {
    return this.checkedBounds;
  }

  set bounds(bounds: VolumeBounds | null) {
    if (!(bounds === null || bounds instanceof AbstractMesh || bounds instanceof BoundingSphere)) {
      throw wrongValue("volume.bounds", bounds, "a mesh, a BoundingSphere or null");
    }
    this.checkedBounds = bounds;
  }
}
