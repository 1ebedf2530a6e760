import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";
import type { PassList } from "./passList.js";
import type { View } from "./view.js";

// What a chain needs of an effect. Effects plug in through these types, so the drawing code imports none of them.

/** Where in the frame an effect runs: on the opaque picture, on linear light, or on display values. */
export type InjectionPoint = "beforeTransparent" | "beforeBloom" | "afterToneMapping";

/** An effect that is a function inside the composite shader. */
export interface Fusion<Settings = Values> {
  /** Defines one of the composite's hooks. */
  readonly glsl: string;
  readonly wgsl: string;
  bind(program: Effect, values: Settings, view: View): void;
}

/** One camera's passes of an effect. */
export interface EffectStage<Settings = Values> {
  /** Starts its shaders and says whether `addPasses` may follow. `display`: the passes see display values, not linear light. */
  prepare(display: boolean): boolean;
  /** Appends this frame's passes. */
  addPasses(passes: PassList, values: Settings): void;
  dispose(): void;
}

/** How an effect draws: fused, or with passes of its own. */
export interface EffectDrawing<Settings = Values> {
  readonly fusion?: Fusion<Settings>;
  createStage?(view: View, camera: Camera): EffectStage<Settings>;
  /** Set if the passes are not our own, and so bring their own input targets. */
  readonly foreign?: boolean;
  /** Whether these values leave the picture as it is. */
  isNeutral?(values: Settings): boolean;
}

export interface StackEntry {
  readonly settings: SettingsGroup;
  readonly point: InjectionPoint;
  readonly drawing: EffectDrawing;
}

export function changesPicture({ drawing }: StackEntry, values: Values): boolean {
  return values.enabled === true && !drawing.isNeutral?.(values);
}
