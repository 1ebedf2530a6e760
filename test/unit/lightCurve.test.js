import assert from "node:assert/strict";
import fc from "fast-check";
import { fitLightCurve, storedValueOf } from "../../src/color/lightCurve.ts";
import { applyCurve } from "../../src/color/toneCurve.ts";
import { between, holds } from "./arbitraries.js";

const toneMapping = fc.constantFrom(-1, 0, 1, 2);
const anyCurve = fc.record({ exposure: between(0, 200), toneMapping, contrast: between(0, 5) });
const usualCurve = fc.record({
  exposure: between(0.25, 4),
  toneMapping: fc.constantFrom(-1, 0, 1),
  contrast: between(1, 1.3),
});

/** The formula that `LightCurve` states. */
function lightOf(stored, { linear, square, shoulder, black, topValue }) {
  const value = Math.min(stored - black, topValue);
  return (value * (linear + square * value)) / (1 - shoulder * value) + (stored - black - value);
}

describe("the light curve", () => {
  it("gives back the light that was stored, under any image processing", () => {
    holds(anyCurve, between(0, 1000), (toneCurve, light) => {
      const curve = fitLightCurve(toneCurve);
      const decoded = lightOf(storedValueOf(light, curve), curve);
      assert.ok(Math.abs(decoded - light) <= 1e-6 * (1 + light), `${decoded} for ${light}`);
    });
  });

  it("stores more light as a larger value", () => {
    holds(anyCurve, between(0, 100), between(0.01, 100), (toneCurve, light, more) => {
      const curve = fitLightCurve(toneCurve);
      assert.ok(storedValueOf(light + more, curve) > storedValueOf(light, curve));
    });
  });

  it("stores grey near the value that the canvas would hold", () => {
    holds(usualCurve, between(0.01, 0.8), (toneCurve, share) => {
      const curve = fitLightCurve(toneCurve);
      const light = share * curve.topLight;
      const shown = applyCurve([light, light, light], toneCurve)[1] ** (1 / 2.2);
      assert.ok(Math.abs(storedValueOf(light, curve) - shown) < 0.06, `${storedValueOf(light, curve)} for ${shown}`);
    });
  });
});
