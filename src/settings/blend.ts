import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { Vector2 } from "@babylonjs/core/Maths/math.vector.js";
import { clampToRange, defaultValues, type ParameterTable, type SettingsGroup, type Values } from "./parameter.js";

/** A working copy of a group's values that profiles are mixed into. It reuses its objects, so it never allocates. */
export class Blend implements SettingsGroup {
  readonly name: string;
  readonly table: ParameterTable;
  readonly values: Values;

  constructor(own: SettingsGroup) {
    this.name = own.name;
    this.table = own.table;
    this.values = defaultValues(own.table);
  }

  restart(from: Values): void {
    const { table, values } = this;
    for (const name in table) {
      const own = from[name];
      if (table[name].type === "color") (values[name] as Color3).copyFrom(own as Color3);
      else if (table[name].type === "vector2") (values[name] as Vector2).copyFrom(own as Vector2);
      else values[name] = own;
    }
  }

  /** Moves each value in `section` towards it by the fraction `t`. Integers are not rounded, so a level can fade in. */
  mix(section: Values, t: number, textureAt: (url: string) => unknown): void {
    const { table, values } = this;
    for (const name in section) {
      const parameter = table[name];
      const target = section[name];
      switch (parameter?.type) {
        case "number":
          values[name] = clampToRange(parameter, lerp(values[name] as number, target as number, t));
          break;
        case "color": {
          // An animation may have put a Color3 where the profile had an array.
          const color = values[name] as Color3;
          const to = target as number[] & Partial<Color3>;
          color.r = Math.max(0, lerp(color.r, to.r ?? to[0], t));
          color.g = Math.max(0, lerp(color.g, to.g ?? to[1], t));
          color.b = Math.max(0, lerp(color.b, to.b ?? to[2], t));
          break;
        }
        case "vector2": {
          const vector = values[name] as Vector2;
          const to = target as number[] & Partial<Vector2>;
          vector.set(lerp(vector.x, to.x ?? to[0], t), lerp(vector.y, to.y ?? to[1], t));
          break;
        }
        case "texture":
          values[name] = typeof target === "string" ? textureAt(target) : target;
          break;
        case "boolean":
        case "choice":
          values[name] = target;
      }
    }
  }
}

function lerp(from: number, to: number, t: number): number {
  return t === 1 ? to : from + (to - from) * t;
}
