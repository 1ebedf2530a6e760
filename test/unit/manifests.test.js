import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("the manifests", () => {
  it("keep what only tests load out of an install from the git URL, which fetches all of the first lockfile", () => {
    const fetched = readJson("package-lock.json").packages;
    const forTests = Object.keys(readJson("test/package.json").devDependencies);
    for (const engine of ["three", "playcanvas", "postprocessing", "@luma.gl/core"])
      assert.ok(forTests.includes(engine));
    for (const name of forTests) assert.ok(!fetched[`node_modules/${name}`], name);
  });

  for (const folder of [".", "test"]) {
    it(`${folder}/package-lock.json matches its manifest, and names no registry`, () => {
      const { packages } = readJson(`${folder}/package-lock.json`);
      const manifest = readJson(`${folder}/package.json`);
      for (const key of ["version", "devDependencies", "peerDependencies"])
        assert.deepEqual(packages[""][key], manifest[key], key);
      for (const [path, { resolved }] of Object.entries(packages)) assert.equal(resolved, undefined, path);
    });
  }
});
