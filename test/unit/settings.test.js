import assert from "node:assert/strict";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import fc from "fast-check";
import { applyCurve, lightThatShowsAs } from "../../src/color/toneCurve.ts";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { checkOptions } from "../../src/settings/checks.ts";
import { sliderOf } from "../../src/settings/controls.ts";
import { BloomPresets } from "../../src/settings/presets.ts";
import { createGroup, exposeSettings } from "../../src/settings/properties.ts";
import { between, holds, numberSettings } from "./arbitraries.js";

function settingsOf(table) {
  const settings = {};
  exposeSettings(settings, createGroup("bloom", table, {}));
  return settings;
}

describe("settings", () => {
  it("clamps and rounds any finite number into range, and keeps one that is in range", () =>
    holds(
      fc.constantFrom(...numberSettings),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      ({ table, name, parameter }, value) => {
        const settings = settingsOf(table);
        settings[name] = value;
        const { min = -Infinity, max = Infinity, integer } = parameter;
        assert.ok(settings[name] >= min && settings[name] <= max && (!integer || Number.isInteger(settings[name])));
        if (value > min && value < max) assert.ok(Math.abs(settings[name] - value) <= (integer ? 0.5 : 0));
      },
    ));

  it("either takes a value or throws an error that names the setting and changes nothing", () =>
    holds(
      fc.constantFrom(...Object.keys(bloomParameters)),
      fc.anything({ withBigInt: true, withNullPrototype: true, withTypedArray: true }),
      (name, value) => {
        const settings = settingsOf(bloomParameters);
        const before = settings[name];
        try {
          settings[name] = value;
        } catch (error) {
          assert.match(error.message, new RegExp(`^bloom\\.${name} must be .+, but is `));
          return assert.equal(settings[name], before);
        }
        assert.ok(name === "dirtTexture" ? value === null : typeof settings[name] === typeof before);
      },
    ));

  it("refuses NaN, infinity and numbers in quotes, in colours too", () => {
    for (const options of [
      { intensity: NaN },
      { knee: Infinity },
      { threshold: "1" },
      { tint: new Color3(NaN, 0, 0) },
      { tint: [1, 1] },
      { enabled: 1 },
    ]) {
      assert.throws(() => checkOptions("bloom", bloomParameters, options), TypeError);
    }
  });

  it("names the nearest option for a typo", () =>
    holds(fc.constantFrom(...Object.keys(bloomParameters).filter((name) => name.length > 5)), fc.nat(), (name, at) => {
      const typo = name.slice(0, at % name.length) + name.slice((at % name.length) + 1);
      assert.throws(() => checkOptions("bloom", bloomParameters, { [typo]: 1 }), new RegExp(`Did you mean "${name}"`));
    }));

  it("gives every pipeline its own default colour", () => {
    settingsOf(bloomParameters).tint.r = 0;
    assert.equal(settingsOf(bloomParameters).tint.r, 1);
  });

  it("has frozen, valid presets, and sliders that hold every default", () => {
    for (const preset of Object.values(BloomPresets)) {
      assert.ok(Object.isFrozen(preset));
      assert.deepEqual(checkOptions("bloom", bloomParameters, preset), preset);
    }
    for (const { name, parameter } of numberSettings) {
      const { min, max, step } = sliderOf(parameter);
      assert.ok(min <= parameter.default && parameter.default <= max && step > 0 && step <= max - min, name);
    }
  });
});

describe("the clear colour's light", () => {
  it("shows as the colour under any tone curve, for dim and muted colours", () => {
    const curves = fc.record({
      exposure: between(1, 3),
      toneMapping: fc.constantFrom(-1, 0, 1, 2),
      contrast: between(1, 1.4),
    });
    holds(fc.array(between(0.2, 0.45), { minLength: 3, maxLength: 3 }), curves, (color, curve) => {
      const shown = applyCurve(
        lightThatShowsAs(
          color.map((value) => value ** 2.2),
          curve,
        ),
        curve,
      );
      shown.forEach((value, channel) => assert.ok(Math.abs(value ** (1 / 2.2) - color[channel]) < 1 / 255));
    });
  });
});
