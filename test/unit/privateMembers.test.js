import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { privateMembersIn } from "../../scripts/privateMembers.js";
import { features } from "../renamed/features.js";

const listed = [...new Set(features.flatMap(({ names }) => names))].sort();

describe("test/renamed/features.js", () => {
  it("lists exactly the private members that the source uses", () => {
    const members = listed.filter((name) => name.startsWith("_"));
    assert.deepEqual(members, privateMembersIn("src"));
  });

  it("lists each of Babylon's CUSTOM_ shader markers that the source names", () => {
    const source = readdirSync("src/babylon").map((file) => readFileSync(`src/babylon/${file}`, "utf8"));
    // A marker that ends in an underscore is the start of several.
    for (const marker of source.join().match(/\bCUSTOM_\w+/g)) {
      const isListed = listed.some((name) => (marker.endsWith("_") ? name.startsWith(marker) : name === marker));
      assert.ok(isListed, `${marker} has no entry`);
    }
  });
});
