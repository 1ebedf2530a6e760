import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { BloomSettings } from "../settings/bloomSettings.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";
import { BYTE, type Device } from "./device.js";
import { Pass } from "./pass.js";
import { Define, Programs } from "./programs.js";
import { Targets } from "./targets.js";

/** The settings that one camera draws with this frame. */
export interface Look {
  readonly bloom: BloomSettings;
  valuesOf(group: SettingsGroup): Values;
}

/** What a chain's stages share: the camera's picture as it is this frame, and the means to draw it. */
export class View {
  readonly scene: Scene;
  readonly engine: AbstractEngine;
  readonly programs: Programs;
  readonly targets: Targets;
  /** The camera that draws: the chain's own, or one of its rig cameras. */
  camera: Camera;
  look!: Look;
  /** The viewport, in pixels. */
  width = 1;
  height = 1;
  /** Whether the scene is drawn as gamma values rather than linear light. */
  sceneIsGamma = false;
  /** Whether gamma colours in the settings need converting, which `"linear"` never does. */
  convertsColors = true;
  /** Cleared by a stage that is still waiting for something. */
  ready = true;

  private readonly passes = new Set<Pass>();

  constructor(
    readonly name: string,
    readonly owner: Camera,
    readonly device: Device,
  ) {
    this.camera = owner;
    this.scene = owner.getScene();
    this.engine = this.scene.getEngine();
    this.programs = new Programs(this.engine);
    this.targets = new Targets(this.engine, name);
  }

  /** The shader switch that goes with targets of the device's light type. */
  get levelFlags(): number {
    return this.device.lightType === BYTE ? Define.BYTE_LEVELS : 0;
  }

  /** The id under which Babylon keeps this camera's material variants. */
  get renderPassId(): number {
    return renderPassIdOf(this.camera);
  }

  lookThrough(camera: Camera): void {
    const { viewport, outputRenderTarget } = (this.camera = camera);
    const width = outputRenderTarget?.getRenderWidth() ?? this.engine.getRenderWidth(true);
    const height = outputRenderTarget?.getRenderHeight() ?? this.engine.getRenderHeight(true);
    // Both back ends truncate viewports.
    this.width = Math.max(1, Math.floor(width * viewport.width));
    this.height = Math.max(1, Math.floor(height * viewport.height));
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

export function renderPassIdOf(camera: Camera): number {
  return camera.outputRenderTarget?.renderPassId ?? camera.renderPassId;
}
