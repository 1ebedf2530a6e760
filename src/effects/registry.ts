import type { StackEffect } from "./stackEffect.js";

type EffectClass = new () => StackEffect;

/** Babylon's class registry is not used, because a second copy of this library in the page would share it. */
const effectClasses = new Map<string, EffectClass>();

/**
 * Lets saved pipelines name a built-in effect without the pipeline importing it. Each class calls this in a static
 * field marked pure, so a bundler keeps the call exactly when it keeps the class.
 */
export function registerEffect(className: string, effectClass: EffectClass): string {
  effectClasses.set(className, effectClass);
  return className;
}

export function findEffectClass(className: string): EffectClass | undefined {
  return effectClasses.get(className);
}
