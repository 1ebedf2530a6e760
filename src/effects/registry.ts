import type { StackEffect } from "./stackEffect.js";

type EffectClass = new () => StackEffect;

/** Babylon's class registry is not used, because a second copy of this library in the page would share it. */
const effectClasses = new Map<string, EffectClass>();

/**
 * Lets saved pipelines name a built-in effect without the pipeline importing it. Each class calls this in its own
 * file, which a bundler drops if the class is unused: `sideEffects` in package.json leaves this folder out.
 */
export function registerEffect(className: string, effectClass: EffectClass): string {
  effectClasses.set(className, effectClass);
  return className;
}

export function findEffectClass(className: string): EffectClass | undefined {
  return effectClasses.get(className);
}
