import assert from "node:assert/strict";
import fc from "fast-check";
import { DRIVERS, parseCommandLine, shareOut } from "../bench/plan.js";
import { fixed, measureEach, tableOf } from "../bench/tables.js";
import { Timings } from "../bench/timing.js";

describe("the benchmark", () => {
  it("reads drivers, parts and choices from the command line", () => {
    const words = "speed swiftshader --only default,PlayCanvas --sizes 1080,540 --rounds 3".split(" ");
    assert.deepEqual(parseCommandLine(words), {
      help: undefined,
      drivers: ["swiftshader"],
      parts: ["speed"],
      choices: { only: ["default", "PlayCanvas"], groups: undefined, sizes: [1080, 540], rounds: 3 },
    });
    assert.deepEqual(parseCommandLine([]).drivers, Object.keys(DRIVERS));
  });

  it("names what is wrong with a command line", () => {
    assert.throws(() => parseCommandLine(["constructor"]), /"constructor" is neither a driver nor a part/);
    assert.throws(() => parseCommandLine(["--rounds", "0"]), /--rounds needs a whole number of at least 1, not "0"/);
    assert.throws(() => parseCommandLine(["--sizes", "540,1080p"]), /--sizes .* not "1080p"/);
  });

  it("repeats a part only where its figures can differ", () => {
    const shares = (drivers) => drivers.map(shareOut(["speed", "work", "quality"]));
    assert.deepEqual(shares(Object.keys(DRIVERS)), [["speed", "work", "quality"], ["speed"], ["speed", "work"]]);
    assert.deepEqual(shares(["webgpu"]), [["speed", "work", "quality"]]);
  });

  it("gives ratios that drift does not move, even for a contender that leaves early", () => {
    const drifts = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 3, maxLength: 12 });
    const property = fc.property(drifts, fc.integer({ min: 1, max: 3 }), (drift, stays) => {
      const timings = new Timings();
      drift.forEach((frameMs, round) => {
        timings.add("base", { frameMs });
        if (round < stays) timings.add("brief", { frameMs: 4 * frameMs });
      });
      assert.equal(timings.ratio("brief", "base"), 4);
      assert.equal(timings.ratio("base", "brief"), 0.25);
      assert.equal(timings.ratio("base", "absent"), undefined);
    });
    fc.assert(property, { seed: 1 });
  });

  it("reports a row that fails, and tables the rest", async () => {
    const failures = [];
    const run = { progress: () => {}, fail: (name, error) => failures.push(`${name}: ${error.message}`) };
    const contenders = { broken: () => assert.fail("no device"), sound: () => 1.5 };
    const results = await measureEach(run, contenders, (create) => create());

    const cells = { ms: (name) => fixed(results[name]), "Over broken": () => fixed(results.broken) };
    assert.deepEqual(failures, ["broken: no device"]);
    assert.deepEqual(tableOf("Time", Object.keys(results), cells), {
      title: "Time",
      columns: ["", "ms"],
      rows: [["sound", "1.50"]],
    });
  });
});
