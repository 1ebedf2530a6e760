import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { unwrap } from "../babylon/unwrap.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";
import { BYTE, type Device } from "./device.js";
import { Pass } from "./pass.js";
import { Define, Programs } from "./programs.js";
import { Targets } from "./targets.js";

/** The settings that one view draws with this frame. */
export interface Look {
  readonly bloom: BloomSettings;
  valuesOf(group: SettingsGroup): Values;
}

/** The pipeline or frame graph task that a view belongs to. */
export interface ViewOwner {
  readonly name: string;
  readonly device: Device;
  /** Logs one warning for each `kind`, however many views report it. */
  warnOnce(kind: string, message: string): void;
  /** A glow layer's `"linear"` picture is what a canvas would hold: it ends at white, and the halo leaves its alpha. */
  isGlowLayer?(): boolean;
}

/** What the scene's meshes put into their target. `"extended"` is gamma up to white, and linear light above it. */
export type SceneSpace = "gamma" | "extended" | "linear";

/** What shaders need to read a picture that mixes lit surfaces with finished colours. */
export interface SceneEncoding {
  readonly marksAlpha: boolean;
  /** Whether the image processing does more than the stored curve can follow. */
  readonly isLoose: boolean;
  /** What a lit surface stores for this much light. */
  storedValueOf(light: number): number;
  bind(effect: Effect): void;
}

/**
 * The size, colour space and settings of one picture in this frame, with its programs and targets. It knows no camera.
 */
export class View {
  readonly name: string;
  readonly device: Device;
  readonly engine: AbstractEngine;
  readonly programs: Programs;
  readonly targets: Targets;

  look!: Look;
  /** In pixels. */
  width = 1;
  height = 1;
  sceneSpace: SceneSpace = "linear";
  /** Set where an `"extended"` picture needs image processing on its lit surfaces alone. */
  mixed: SceneEncoding | null = null;
  /** Whether gamma colours in the settings need converting, which `"linear"` never does. */
  convertsColors = true;
  /** Whether the picture is opaque, and the composite applies no image processing but gamma. */
  onlyAddsHalo = false;
  /** How many times brighter than white the result may be. */
  headroom = 1;
  /** The scene's exposure, if the picture's light has yet to get it. */
  sceneExposure = 1;
  /** Whether another pipeline's pass applies the scene's image processing. */
  toneMapsLater = false;
  /** Whether the result ends up in 8 bits. */
  dithers = false;

  private readonly passes = new Set<Pass>();

  constructor(
    readonly scene: Scene,
    readonly owner: ViewOwner,
  ) {
    this.name = owner.name;
    this.device = owner.device;
    this.engine = unwrap(scene.getEngine());
    this.targets = new Targets(this.engine, owner.name);
    this.programs = new Programs(this.engine, (shader, error) =>
      owner.warnOnce("shader", `draws without its shader ${shader.name}, which the driver rejects. ${error}`),
    );
  }

  /** The shader switch that goes with targets of the device's light type. */
  get levelFlags(): number {
    return this.device.lightType === BYTE ? Define.BYTE_LEVELS : 0;
  }

  /** The shader switches for the curves that take what the scene draws to linear light. */
  get curveFlags(): number {
    const isSrgb = this.sceneSpace === "extended" && this.engine.useExactSrgbConversions;
    return (isSrgb ? Define.SRGB : 0) | (this.mixed ? Define.MIXED : 0);
  }

  createPass(name: string, bind?: (effect: Effect) => void): Pass {
    const pass = new Pass(`${this.name} ${name}`, this.engine, bind);
    this.passes.add(pass);
    pass.onDisposeObservable.add(() => this.passes.delete(pass));
    return pass;
  }

  dispose(): void {
    for (const pass of this.passes) pass.dispose();
    this.targets.release();
    this.programs.dispose();
  }
}
