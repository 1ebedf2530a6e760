import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { UvMap } from "../pyramid/grid.js";
import type { PyramidLayout, PyramidPlan } from "../pyramid/plan.js";
import type { SettingsGroup, Values } from "../settings/parameter.js";
import type { PassList } from "./passList.js";
import type { Target } from "./targets.js";
import type { Look, View } from "./view.js";

// What a chain needs of an effect. Effects plug in through these types, so the drawing code imports none of them.

/** Where in the frame an effect runs: on the opaque picture, on linear light, or on display values. */
export type InjectionPoint = "beforeTransparent" | "beforeBloom" | "afterToneMapping";

/** A fused effect: a function inside the composite shader, which saves a pass of its own. */
export interface Fusion<Settings = Values> {
  /** Defines one of the composite's hooks. */
  readonly glsl: string;
  readonly wgsl: string;
  /** Set if the hook takes the place of the scene's tone curve. */
  readonly replacesCurve?: boolean;
  bind(program: Effect, values: Settings, view: View): void;
}

/** One camera's passes of an effect. */
export interface EffectStage<Settings = Values> {
  /** Starts its shaders and returns whether `addPasses` may follow. With `display`, the passes read display values. */
  prepare(display: boolean): boolean;
  /** Whether a program of the user's own post-process is still compiling. */
  isCompiling?(): boolean;
  /** Appends this frame's passes. */
  addPasses(passes: PassList, values: Settings): void;
  dispose(): void;
}

/** The pyramid, as effects read it. Layout, plan and gain are this frame's once it has been planned. */
export interface Pyramid {
  readonly layout: PyramidLayout;
  readonly plan: PyramidPlan;
  /** What the halo target is multiplied by, before intensity and tint. */
  readonly gain: number;
  /** Makes sure that a level is drawn in this frame and stays in its texture. Level −1 is the prefilter. */
  keep(level: number): void;
  texture(slot: number): RenderTargetWrapper;
}

/** The switches and inputs of the shaders' `light` include. */
export interface Light {
  readonly flags: number;
  bind(program: Effect): void;
}

/** One view's passes that add the rays and flares of effects to the halo, which they also scale by its intensity. */
export interface HaloJoin {
  /** The result, and the map to it from the picture's UVs. */
  readonly target: Target;
  readonly map: UvMap;
  /** Runs before the pyramid is planned, and returns whether there is any light to add. */
  prepare(stack: readonly StackEntry[]): boolean;
  addPasses(passes: PassList): void;
}

/** One view's passes that find its exposure. */
export interface ExposureMeter<Settings = Values> {
  /** A single texel, which the shaders' `light` include reads. */
  readonly exposure: Target;
  /** Appends its passes, unless their shaders have failed. Says whether it did. */
  addPasses(passes: PassList, lightFlags: number, values: Settings): boolean;
}

/** The output mode in which a program marks alpha while it blends with these factors, or 0 if it cannot. */
export type BlendedMode = (program: Effect, source: number, destination: number) => number;

/** How an effect draws: fused, with passes of its own, into the halo, or as the exposure. */
export interface EffectDrawing<Settings = Values> {
  readonly fusion?: Fusion<Settings>;
  createStage?(view: View, camera: Camera): EffectStage<Settings>;
  /** All effects that add to the halo share these passes, so only the first effect's are created. */
  createJoin?(view: View, pyramid: Pyramid, light: Light): HaloJoin;
  createMeter?(view: View, bindScene: (program: Effect) => void): ExposureMeter<Settings>;
  /**
   * Set for an effect that extends the scene's image processing, as AgX and auto exposure do. Materials cannot apply
   * it, so see-through lit surfaces must store their light for the composite too.
   */
  readonly markingModeFor?: BlendedMode;
  /** Set for a user's post-processes, which bring their own input targets. */
  readonly isUserCode?: boolean;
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

/** The first enabled effect whose drawing has this member. */
export function findEnabled(look: Look, stack: readonly StackEntry[], member: keyof EffectDrawing): StackEntry | null {
  for (let index = 0; index < stack.length; index++) {
    if (stack[index].drawing[member] && look.valuesOf(stack[index].settings).enabled) return stack[index];
  }
  return null;
}

/** Whether bloom is on, or an effect reads the pyramid even though bloom is off. */
export function needsPyramid(look: Look, stack: readonly StackEntry[]): boolean {
  let needs = look.bloom.enabled;
  for (let index = 0; index < stack.length; index++) {
    needs ||= !!stack[index].drawing.createJoin && changesPicture(stack[index], look.valuesOf(stack[index].settings));
  }
  return needs;
}

/** Whether the picture's own light changes on its way to the tone curve. */
export function changesLight(look: Look, stack: readonly StackEntry[]): boolean {
  let changes = look.bloom.mode === "conserving";
  for (let index = 0; index < stack.length; index++) {
    const { point, drawing, settings } = stack[index];
    changes ||=
      point !== "afterToneMapping" && !drawing.createJoin && changesPicture(stack[index], look.valuesOf(settings));
  }
  return changes;
}

/** Whether the drawing core runs the effect by itself, on linear light, so that it needs no camera. */
export function runsWithinBloom({ point, drawing }: StackEntry): boolean {
  return point === "beforeBloom" && !drawing.createStage;
}
