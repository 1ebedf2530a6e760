import { GetClass, RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import type { StackEffect } from "./stackEffect.js";

type EffectClass = new () => StackEffect;

/**
 * Lets saved pipelines name a built-in effect without the pipeline importing it. Each class calls this in a static
 * field marked pure, so a bundler keeps the call exactly when it keeps the class.
 */
export function registerEffect(className: string, effectClass: EffectClass): string {
  RegisterClass(`BabylonBloom.${className}`, effectClass);
  return className;
}

export function findEffectClass(className: string): EffectClass | undefined {
  return GetClass(`BabylonBloom.${className}`);
}
