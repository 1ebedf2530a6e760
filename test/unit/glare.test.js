import assert from "node:assert/strict";
import fc from "fast-check";
import { RayLayout } from "../../src/effects/glare/rayLayout.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const star = fc.record({
  points: fc.oneof(fc.integer({ min: 2, max: 8 }), between(2, 8)),
  rotation: between(-1e6, 1e6),
  length: between(0, 1),
  dispersion: between(0, 1),
});
const room = fc.record({
  aspect: between(0.05, 20),
  columns: fc.integer({ min: 128, max: 640 }),
  pitch: between(0.002, 0.5),
});

describe("the layout of a star's rays", () => {
  it("fits the atlas, and has black columns beyond every corner of the picture", () => {
    const holds = (settings, { aspect, columns, pitch }) => {
      const layout = new RayLayout();
      layout.update(settings, { aspect, columns, pitch });
      assert.ok(layout.columns * Math.ceil(layout.lines) <= columns);
      assert.ok(layout.sums.every((sum) => sum >= 0.5 && sum < 10));

      for (let line = 0; line < layout.lines; line++) {
        const angle = layout.angle + line * layout.turn;
        const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
        assert.ok((layout.columns - 3) * layout.step >= aspect * cos + sin - 1e-9);
        assert.ok(layout.rows * pitch > aspect * sin + cos);
      }
    };
    fc.assert(fc.property(star, room, holds), { seed: 1, numRuns: 300 });
  });
});
