import { unwrap } from "../babylon/unwrap.js";
import type { InjectionPoint, StackEntry } from "../gpu/effectDrawing.js";
import { describe, wrongSetting, wrongValue } from "../settings/errors.js";
import { matchName } from "../settings/names.js";
import { StackEffect } from "./stackEffect.js";

/** @internal */
export const ALL_POINTS: readonly InjectionPoint[] = ["beforeTransparent", "beforeBloom", "afterToneMapping"];

/** A pipeline's effects. Within an injection point they run in the order added. */
export class EffectStack implements Iterable<StackEffect> {
  /**
   * Replaced on every change, so that a comparison tells whether there was one.
   * @internal
   */
  entries: readonly (StackEntry & { effect: StackEffect })[] = [];

  /**
   * `check` throws for an effect that the stack's owner cannot run.
   * @internal
   */
  constructor(
    private readonly onChange: () => void,
    private readonly check?: (entry: StackEntry) => void,
  ) {
    unwrap(this);
  }

  get size(): number {
    return this.entries.length;
  }

  /** Adds an effect at a point, by default the one that suits it, and returns it. */
  add<Added extends StackEffect>(effect: Added, point?: InjectionPoint): Added {
    if (!(effect instanceof StackEffect)) throw notAnEffect(effect);
    const { name, settings, definition } = unwrap(effect);
    point ??= definition.points[0];
    if (!ALL_POINTS.includes(point))
      throw wrongSetting("An injection point", point, { type: "choice", default: "", choices: ALL_POINTS });
    if (!definition.points.includes(point)) {
      throw new Error(
        `The effect "${name}" cannot run at "${point}". It runs at ${definition.points.map(describe).join(" or ")}.`,
      );
    }
    // Profiles ignore letter case, so names must differ by more than that.
    const twin = matchName(
      name,
      this.entries.map((entry) => entry.effect.name),
    );
    if (twin)
      throw new Error(`The stack already has an effect named "${twin}". Remove that one first, or use another name.`);
    const entry = { effect: unwrap(effect), settings, point, drawing: definition };
    this.check?.(entry);
    unwrap(this).entries = [...unwrap(this).entries, entry];
    this.onChange();
    return effect;
  }

  /** Takes an effect off the stack and frees its passes. It can be added again. Returns whether it was there. */
  remove(effect: StackEffect): boolean {
    const stack = unwrap(this);
    const others = stack.entries.filter((entry) => entry.effect !== unwrap(effect));
    if (others.length === stack.entries.length) return false;
    stack.entries = others;
    this.onChange();
    return true;
  }

  get<Found extends StackEffect = StackEffect>(name: string): Found | undefined {
    return this.entries.find((entry) => entry.effect.name === name)?.effect as Found | undefined;
  }

  [Symbol.iterator](): Iterator<StackEffect> {
    return this.entries.map((entry) => entry.effect).values();
  }
}

function notAnEffect(value: unknown): TypeError {
  const { name, definition } = (value ?? {}) as Partial<StackEffect>;
  if (definition?.points)
    return new TypeError(`The effect "${name}" comes from a second copy of babylon-bloom. Load only one copy.`);
  return wrongValue("What stack.add is given", value, "an effect; wrap Babylon's passes in a PostProcessEffect");
}
