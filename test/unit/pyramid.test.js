import assert from "node:assert/strict";
import fc from "fast-check";
import { filters, narrowDualTaps, stepDownTaps, stretchTaps } from "../../src/pyramid/filters.ts";
import { firstFoldedLevel, FOLDED_TEXELS } from "../../src/pyramid/folding.ts";
import { layOutPyramid, MAX_GATHERED, planPyramid } from "../../src/pyramid/plan.ts";
import { LevelWeights } from "../../src/pyramid/weights.ts";
import { between, holds } from "./arbitraries.js";

const side = fc.integer({ min: 1, max: 8192 });
const anySettings = fc.record({
  filter: fc.constantFrom(...Object.keys(filters)),
  resolution: fc.constantFrom("half", "quarter"),
  iterations: between(0, 16),
  downscaleLimit: fc.constantFrom(1, 2, 2, 9, 100),
  scatter: between(0, 1),
  referenceHeight: fc.constantFrom(0, 720, 1080),
  anamorphic: fc.oneof(fc.constant(0), between(-1, 1)),
  bicubic: fc.boolean(),
});
const close = (value, expected, tolerance = 1e-9) =>
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not ${expected}`);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function weigh(settings, width, height) {
  const layout = layOutPyramid(settings, width, height);
  return { layout, weights: new LevelWeights().update(settings, layout) };
}

describe("the pyramid", () => {
  it("has filters whose passes keep energy and position", () => {
    for (const taps of [
      ...Object.values(filters).flatMap(({ passes }) => passes),
      narrowDualTaps,
      stepDownTaps,
      stretchTaps,
    ]) {
      close(sum(taps.map(([, , weight]) => weight)), 1);
      for (const axis of [0, 1]) close(sum(taps.map((tap) => tap[axis] * tap[2])), 0);
    }
  });

  it("has grids that cover the picture and nest exactly 2:1", () =>
    holds(anySettings, side, side, (settings, width, height) => {
      const { slots, levels } = layOutPyramid(settings, width, height);
      [slots[0], ...levels].forEach((grid, index, grids) => {
        assert.ok(grid.left <= 0 && grid.left > -grid.texel && grid.left + grid.width * grid.texel >= width);
        assert.ok(grid.bottom <= 0 && grid.bottom + grid.height * grid.texel >= height);
        if (index)
          assert.deepEqual(
            [
              grid.texel / grids[index - 1].texel,
              Math.abs((grid.left - grids[index - 1].left) % grids[index - 1].texel),
            ],
            [2, 0],
          );
      });
    }));

  it("has shares that sum to 1, on levels no smaller than the limit", () =>
    holds(anySettings, side, side, (settings, width, height) => {
      const { layout, weights } = weigh(settings, width, height);
      close(sum(weights.shares.slice(0, weights.count)), weights.count ? 1 : 0);
      assert.ok(weights.shares.every((share, level) => share >= 0 && (level < weights.count || share === 0)));
      for (const grid of layout.levels.slice(0, weights.count))
        assert.ok(Math.min(grid.width, grid.height) >= settings.downscaleLimit);
    }));

  it("weighs level i by scatter^i in the reference algorithm", () =>
    holds(between(0.1, 1), fc.integer({ min: 1, max: 7 }), (scatter, iterations) => {
      const settings = {
        filter: "gaussian",
        resolution: "half",
        iterations,
        downscaleLimit: 2,
        scatter,
        referenceHeight: 0,
        anamorphic: 0,
      };
      const { weights } = weigh(settings, 1024, 512);
      assert.equal(weights.count, iterations);
      for (let level = 0; level < iterations; level++) close(weights.shares[level] * weights.total, scatter ** level);
    }));

  it("keeps its energy at every height, and never jumps from one height or iteration count to the next", () =>
    holds(anySettings, fc.integer({ min: 400, max: 2400 }), (drawn, height) => {
      const settings = {
        ...drawn,
        referenceHeight: 1080,
        downscaleLimit: 2,
        iterations: Math.min(6, drawn.iterations),
      };
      const at = (pixels, more = 0) =>
        weigh({ ...settings, iterations: settings.iterations + more }, 2 * pixels, pixels).weights;
      close(at(height).total, at(1080).total);
      for (const next of [at(height + 1), at(height, 0.004)]) {
        at(height).shares.forEach((share, level) =>
          close(next.shares[level] * next.total, share * at(height).total, 0.01),
        );
      }
    }));

  it("plans passes that read only what was written, and never their own output", () =>
    holds(anySettings, side, side, (settings, width, height) => {
      const { layout, weights } = weigh(settings, width, height);
      const plan = planPyramid(layout, {
        count: weights.count,
        bicubic: settings.bicubic,
        stretched: settings.anamorphic !== 0,
        fine: weights.shares[0] > 0,
      });
      const written = new Set([0]);
      for (const { source, own, output } of plan.steps) {
        for (const input of [source, own ?? source]) assert.ok(written.has(input) && input !== output);
        assert.ok(layout.slots[output]);
        written.add(output);
      }
      assert.ok(written.has(plan.halo));
      assert.equal(new Set(plan.steps.map(({ name }) => name)).size, plan.steps.length);
    }));

  it("reaches every level's light exactly once when it fuses, gathers or rounds", () =>
    holds(anySettings, side, side, fc.boolean(), (settings, width, height, rounded) => {
      const { layout, weights } = weigh(settings, width, height);
      const { count } = weights;
      const fine = weights.shares[0] > 0;
      const fused = count > 0 && !fine && !layout.filter.textbook;
      const plan = planPyramid(layout, {
        count,
        bicubic: settings.bicubic,
        stretched: false,
        fine,
        fused,
        rounded,
        gathers: true,
      });

      // What each slot holds, as the levels whose light is in it.
      const held = new Map([[plan.first, [0]]]);
      for (const { kind, level, source, own, coarser, output } of plan.steps) {
        const inputs = [coarser ?? source, own ?? []].flat();
        assert.ok(inputs.every((slot) => held.has(slot) && slot !== output) && inputs.length <= MAX_GATHERED + 1);
        held.set(output, kind === "blur" ? [level] : inputs.flatMap((slot) => held.get(slot)));
      }
      const giving = Array.from({ length: count }, (_, level) => level).slice(fine ? 0 : 1);
      if (count > 1)
        assert.deepEqual(
          held.get(plan.halo).toSorted((a, b) => a - b),
          giving,
        );
    }));

  it("folds no more levels than one dispatch and its buffer can hold", () =>
    holds(side, side, (width, height) => {
      const { levels } = layOutPyramid({ filter: "dual", resolution: "half" }, width, height);
      const folded = levels.slice(firstFoldedLevel(levels, levels.length));
      assert.ok(folded.length <= 12 && sum(folded.map((grid) => grid.width * grid.height)) <= 3 * FOLDED_TEXELS);
    }));
});
