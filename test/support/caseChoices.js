// Which pixel cases run where. Each function takes a file of cases, and returns titles.
import assert from "node:assert/strict";
import { mainCases } from "./mainCases.js";

/** `.ci/run` sets this. It adds the runs that repeat what others have shown. */
export const isFullMatrix = process.env.MATRIX === "full";

export const allCases = (suite) => Object.keys(suite.default);

function casesLike(suite, patterns = []) {
  return patterns.flatMap((pattern) => {
    const titles = allCases(suite).filter((title) => pattern.test(title));
    assert.ok(titles.length > 0, `${suite.name} has no case like ${pattern}`);
    return titles;
  });
}

export const onlyMainCases = (suite) => casesLike(suite, mainCases[suite.name]);

export const casesForBabylon8 = (suite) => (suite.alsoOnBabylon8 ? allCases(suite) : onlyMainCases(suite));

/** The gallery's scenes also run under ACES, which compiles the same additions to Babylon's WGSL. */
const WEBGPU_REPEATS = { gallery: [/^bloom does not change/, /under MSAA$/] };

export function casesForWebGPU(suite) {
  const repeats = isFullMatrix ? [] : casesLike(suite, WEBGPU_REPEATS[suite.name]);
  return allCases(suite).filter((title) => !repeats.includes(title));
}

/** Each browser has a shader compiler of its own, and compilers differ in what they do with NaN. */
const COMPILER_CASES = { quality: [/^NaN and negative pixels/] };

export function casesForOtherBrowsers(suite) {
  return [...onlyMainCases(suite), ...casesLike(suite, COMPILER_CASES[suite.name])];
}
