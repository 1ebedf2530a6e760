// Random walks through an app's life. For a long run: WALKS=300 WALK_SEED=7 npx mocha -g "random walks".
// WALK_WITHOUT_BLOOM=1 takes the same steps without the pipeline, which tells Babylon's faults from ours.
import fc from "fast-check";
import { openLab } from "../support/pixelSuite.js";
import { commands, startingModel, stepsToBuild } from "../support/walkCommands.js";

const { WALKS = 5, WALK_SEED = 1, WALK_WITHOUT_BLOOM } = process.env;
const MS_PER_WALK = 30000;

const atOnce = (steps) => steps.map((step) => ({ moment: "no frame", step }));

describe("random walks", () => {
  for (const backend of ["webgl2", "webgpu"]) {
    it(`on ${backend}, nothing throws, blocks or leaks, and the last picture is a fresh scene's`, async function () {
      this.timeout(0);
      const page = await openLab(backend, "9");
      const inPage = async (...args) => (await import("/test/support/walk.js")).checkWalk(...args);

      const property = fc.asyncProperty(fc.commands(commands, { maxCommands: 40, size: "max" }), async (chosen) => {
        const model = startingModel();
        const steps = atOnce(stepsToBuild(model));
        fc.modelRun(() => ({ model, real: steps }), chosen);
        const freshSteps = atOnce(stepsToBuild(model));
        await page.evaluate(inPage, backend, steps, freshSteps, !WALK_WITHOUT_BLOOM).finally(page.expectClean);
      });
      await fc.assert(property, {
        numRuns: Number(WALKS),
        seed: Number(WALK_SEED),
        includeErrorInReport: true,
        // Bounds the shrinking of a failure.
        interruptAfterTimeLimit: MS_PER_WALK * Number(WALKS),
        markInterruptAsFailure: true,
      });
      await page.close();
    });
  }
});
