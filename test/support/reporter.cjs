const { reporters } = require("mocha");

/** Mocha's usual report, then the seconds that each top suite's tests took, and one plain line for CI. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const times = new Map();
    runner.on("test end", (test) => {
      const [suite] = test.titlePath();
      times.set(suite, (times.get(suite) ?? 0) + (test.duration ?? 0));
    });

    runner.once("end", () => {
      const slowest = [...times].filter(([, ms]) => ms >= 1000).sort(([, a], [, b]) => b - a);
      for (const [suite, ms] of slowest) console.log(`${String(Math.round(ms / 1000)).padStart(5)} s  ${suite}`);

      const { passes, failures, pending } = runner.stats;
      console.log(`${passes} passed, ${failures} failed${pending ? `, ${pending} skipped` : ""}`);
    });
  }
};
