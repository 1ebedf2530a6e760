import assert from "node:assert/strict";
import fc from "fast-check";
import { fitAgXCurve } from "../../src/effects/agxCurve.ts";
import { agxCurve } from "../reference/tone.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const settings = fc.record({ contrast: between(0.5, 3), white: between(1, 1000), headroom: between(1, 16) });
const check = (...property) => fc.assert(fc.property(...property), { seed: 25 });
const assertNear = (value, expected) =>
  assert.ok(Math.abs(value - expected) <= 1e-9 * expected, `${value}, ${expected}`);

function curved(light, { contrast, white, headroom }) {
  const { toe, slope, rise, fall } = fitAgXCurve({}, contrast, white, headroom);
  const power = Math.min(light, 0.18) ** contrast;
  const above = Math.max(light - 0.18, 0);
  return power / (power + toe) + (slope * above * (1 + above * rise)) / (1 + above * fall);
}

describe("AgX's curve", () => {
  it("keeps middle grey, and takes white to the headroom", () => {
    check(settings, (values) => {
      assertNear(curved(0.18, values), 0.18);
      assertNear(curved(values.white, values), values.headroom);
    });
  });

  it("rises everywhere, as the reference does", () => {
    check(settings, between(-14, 12), (values, stops) => {
      assertNear(curved(2 ** stops, values), agxCurve(2 ** stops, values));
      assert.ok(curved(1.01 * 2 ** stops, values) > curved(2 ** stops, values));
    });
  });
});
