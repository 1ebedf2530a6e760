import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";

/** Sets a uniform from a colour in gamma space. With `linear`, it converts the colour to linear space first. */
export function setGammaColor(program: Effect, name: string, { r, g, b }: Color3, linear: boolean): void {
  const power = linear ? 2.2 : 1;
  program.setFloat3(name, r ** power, g ** power, b ** power);
}
