// Which pixel cases run where. Each function takes a file of cases and a back end, and returns titles.
import assert from "node:assert/strict";
import { mainCases } from "./mainCases.js";

/** `.ci/run` sets this. It adds the runs that repeat a case on a second back end of an older Babylon. */
const isFullMatrix = process.env.MATRIX === "full";

export const allCases = (suite) => Object.keys(suite.default);

function casesLike(suite, patterns = []) {
  return patterns.flatMap((pattern) => {
    const titles = allCases(suite).filter((title) => pattern.test(title));
    assert.ok(titles.length > 0, `${suite.name} has no case like ${pattern}`);
    return titles;
  });
}

export const onlyMainCases = (suite) => casesLike(suite, mainCases[suite.name]);

/** Deals the cases out to the two back ends in turn. Babylon 9 has already run each of them on both. */
function onOneBackend(suite, backend, titles) {
  if (isFullMatrix || suite.backends) return titles;

  const turn = backend === "webgl2" ? 0 : 1;
  return titles.filter((_, index) => index % 2 === turn);
}

export function casesForBabylon8(suite, backend) {
  return suite.alsoOnBabylon8 ? onOneBackend(suite, backend, allCases(suite)) : [];
}

/** Each browser has a shader compiler of its own, and compilers differ in what they do with NaN. */
const COMPILER_CASES = { quality: [/^NaN and negative pixels/] };

export function casesForOtherBrowsers(suite) {
  return [...onlyMainCases(suite), ...casesLike(suite, COMPILER_CASES[suite.name])];
}
