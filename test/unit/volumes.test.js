import assert from "node:assert/strict";
import { BoundingInfo } from "@babylonjs/core/Culling/boundingInfo.js";
import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import fc from "fast-check";
import { Blend } from "../../src/settings/blend.ts";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { toSection } from "../../src/profiles/profile.ts";
import { createGroup } from "../../src/settings/properties.ts";
import { distanceSquared, falloff } from "../../src/volumes/distance.ts";
import { between, holds, sectionOf } from "./arbitraries.js";

const vector = (min, max) =>
  fc.tuple(between(min, max), between(min, max), between(min, max)).map((parts) => Vector3.FromArray(parts));

describe("blending", () => {
  it("moves only what a profile names, by t, and leaves the own values alone", () =>
    holds(sectionOf(bloomParameters), between(0.001, 1), (section, t) => {
      const group = createGroup("bloom", bloomParameters, {});
      const own = toSection(group.values);
      const blend = new Blend(group);
      blend.restart(group.values);
      blend.mix(section, t, (url) => ({ url }));
      for (const [name, value] of Object.entries(toSection(blend.values))) {
        const [from, to] = [own[name], name in section ? section[name] : own[name]];
        if (!["number", "color"].includes(bloomParameters[name].type)) assert.equal(value, to);
        else
          [value]
            .flat()
            .forEach((part, index) =>
              assert.ok(Math.abs(part - ([from].flat()[index] * (1 - t) + [to].flat()[index] * t)) < 1e-6),
            );
      }
      assert.deepEqual(toSection(group.values), own);
    }));

  it("measures the distance to an oriented box as its own frame would", () =>
    holds(
      vector(0.2, 4),
      vector(-3, 3),
      vector(-9, 9),
      vector(-4, 4),
      fc.boolean(),
      (scale, angles, position, local, mirrored) => {
        if (mirrored) scale.x *= -1;
        const world = Matrix.Compose(scale, Quaternion.FromEulerVector(angles), position);
        const [min, max] = [new Vector3(-1, 0, -2), new Vector3(1, 3, 1)];
        const mesh = { getWorldMatrix: () => world, getBoundingInfo: () => new BoundingInfo(min, max) };
        const expected = local
          .subtract(Vector3.Clamp(local, min, max))
          .multiply(scale)
          .length();
        const squared = distanceSquared(Vector3.TransformCoordinates(local, world), mesh);
        assert.ok(expected === 0 ? squared === 0 : Math.abs(Math.sqrt(squared) - expected) < 1e-3);
      },
    ));

  it("falls from 1 inside to 0 at the blend distance", () => {
    assert.deepEqual(
      [falloff(0, 0), falloff(1e-3, 0), falloff(4, 4), falloff(16, 4), falloff(99, 4)],
      [1, 0, 0.75, 0, 0],
    );
  });
});
