import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";

/** Sets a colour that the user picked as a gamma value, for a pass that may work on linear light. */
export function setGammaColor(program: Effect, name: string, { r, g, b }: Color3, linear: boolean): void {
  const power = linear ? 2.2 : 1;
  program.setFloat3(name, r ** power, g ** power, b ** power);
}
