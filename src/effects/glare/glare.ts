import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Pyramid } from "../../gpu/effectDrawing.js";
import type { PassList } from "../../gpu/passList.js";
import type { View } from "../../gpu/view.js";
import type { Values } from "../../settings/parameter.js";

// Glare is the light that an effect makes from the pyramid and adds to the halo.

/** Glare is drawn in this many rows whatever the picture's size, so that it looks the same in all. */
const GLARE_ROWS = 270;

/** With a larger gain, any light would overflow its half-float target. */
export const LARGEST_GAIN = 1e20;

export function glareRows({ height }: View): number {
  return Math.min(GLARE_ROWS, Math.ceil(height / 2));
}

/** The passes of one glare effect in one view. */
export interface GlareStage<Settings = Values> {
  /** Starts its shaders and asks for its targets. Returns false if the driver has rejected one. */
  prepare(): boolean;
  /** Takes this frame's values and names the levels that it will read, before the pyramid is planned. */
  plan(values: Settings): void;
  addPasses(passes: PassList): void;
  /** Sets the inputs of its function in the join. */
  bindJoin(program: Effect): void;
}

export interface Glare<Settings = Values> {
  /** A bit that no other kind of glare has. */
  readonly bit: number;
  /** The function from a position to light that its part of the join's shader defines. */
  readonly call: string;
  readonly glsl: string;
  readonly wgsl: string;
  createStage(view: View, pyramid: Pyramid): GlareStage<Settings>;
}

/** Shaders place things in picture heights from the centre. */
export function setHalfPicture(program: Effect, { width, height }: View): void {
  program.setFloat2("halfPicture", width / height / 2, 0.5);
}
