import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { parseProfile } from "../../src/profiles/parseProfile.ts";
import { profileSchema } from "../../src/profiles/schema.ts";
import { cleanProfiles, holds } from "./arbitraries.js";

const sample = readFileSync(new URL("../fixtures/profile.v1.json", import.meta.url), "utf8");
const utf16 = (text) => Buffer.from(text, "utf16le");

/** Ways in which a hand or an editor changes a file without changing what it means. */
const EDITS = {
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  comments: (text) => `// "a": {\n${text.replaceAll(",\n", ", /* } */\n")} // end`,
  "trailing commas": (text) => text.replace(/([^{[\s])(\n\s*[}\]])/g, "$1,$2"),
  "upper case": (text) => text.replace(/"\w+"/g, (word) => word.toUpperCase()),
  "quoted numbers and booleans": (text) => text.replace(/(?<=\s)(-?[\d.]+|true|false)(?=,?\n)/g, '"$1"'),
  "decimal commas": (text) => text.replace(/(?<=\s)(-?\d+)\.(\d+)(?=,?\n)/g, '"$1,$2"'),
};

describe("profiles", () => {
  for (const [name, edit] of Object.entries(EDITS)) {
    it(`reads a file with ${name} as the clean one`, () =>
      holds(cleanProfiles, (profile) =>
        assert.deepEqual(parseProfile(edit(JSON.stringify(profile, null, 2))), profile),
      ));
  }

  it("opens the version 1 sample whole", () => assert.deepEqual(parseProfile(sample), JSON.parse(sample)));

  it("reads hex colours, clamps numbers, and keeps the settings of unknown effects", () => {
    const text =
      '{ "bloom": { "tint": "#FF8800", "knee": 4 }, "effects": { "Vignette": { "color": "#f80" }, "mine": { "Gain": [1, 2] } } }';
    const orange = [1, 0x88 / 255, 0];
    assert.deepEqual(parseProfile(text), {
      bloom: { tint: orange, knee: 1 },
      effects: { vignette: { color: orange }, mine: { Gain: [1, 2] } },
    });
  });

  it("names the place and the cause of what it refuses", () => {
    for (const [source, message] of [
      ['{ "bloom": { "intensty": 1 } }', /bloom has no "intensty"\. Did you mean "intensity"/],
      ['{ "blom": {} }', /profile has no "blom"/],
      [
        '{ "effects": { "vignette": { "center": [1] } } }',
        /effects\.vignette\.center must be .*\[x, y\].*but is \[1\]/,
      ],
      ['{ "bloom": { "enabled": "perhaps" } }', /bloom\.enabled must be true or false, but is "perhaps"/],
      ['{ "bloom": { "intensity": "" } }', /bloom\.intensity must be a finite number/],
      ['{ "bloom": { "intensity": 1e999 } }', /but is Infinity/],
      ['{ "bloom": { "referenceHeight": "1,080" } }', /ambiguous\. Write 1080 or 1\.080/],
      ['{ "bloom": { "knee": 1, "Knee": 0 } }', /bloom has "knee" twice/],
      ['{ "bloom": { "knee": 1,\n "knee": 0 } }', /"knee" twice, again at line 2/],
      ['{ "future": 1, "version": 2 }', /version is 2, but this release reads up to version 1/],
      ['{\n  "bloom": {\n    "knee" 1 } }', /line 3, column 12: a colon is expected/],
      ['{ "bloom": { "knee": 1 }', /a closing \} is expected/],
      ["[]", /profile must be an object/],
      [" ", /empty/],
      [Buffer.from([0x7b, 0x22, 0xe9, 0x22]), /not valid UTF-8/],
      [7, /must be text or bytes/],
      [`{}${" ".repeat(2 ** 20)}`, /too large/],
      ["[".repeat(500000), /nested more than 32 deep/],
    ]) {
      assert.throws(() => parseProfile(source), message);
    }
  });

  it("lets no key reach a prototype", () => {
    for (const text of [
      '{ "__proto__": { "bad": 1 } }',
      '{ "effects": { "__proto__": { "bad": 1 } } }',
      '{ "effects": { "mine": { "__proto__": [] } } }',
    ]) {
      assert.throws(() => parseProfile(text), /"__proto__"/);
    }
    assert.deepEqual(parseProfile('{ "effects": { "constructor": { "prototype": 1 } } }'), {
      effects: { constructor: { prototype: 1 } },
    });
    assert.equal({}.bad, undefined);
  });

  it("answers a damaged file with a profile or an error of its own", () =>
    holds(fc.nat(sample.length), fc.nat(8), fc.string({ maxLength: 3 }), (at, cut, insert) => {
      try {
        assert.equal(typeof parseProfile(sample.slice(0, at) + insert + sample.slice(at + cut)), "object");
      } catch (error) {
        assert.match(error.message, /^(The profile|profile|bloom|effects)\b/);
      }
    }));

  it("opens a user's own effect whose name a built-in effect has taken since, and still finds typos", () => {
    const effects = { AgX: { enabled: true, strength: 2 }, autoExposure: { target: 0.18 } };
    assert.deepEqual(parseProfile(JSON.stringify({ effects })), { effects });
    assert.deepEqual(parseProfile('{"effects": {"AGX": {"Contrast": "1,2"}}}'), {
      effects: { agx: { contrast: 1.2 } },
    });
    assert.throws(() => parseProfile('{"effects": {"agx": {"contrst": 1}}}'), /Did you mean "contrast"/);
  });

  it("ships a schema that takes clean profiles and refuses typos and bad values", () => {
    const shipped = JSON.parse(readFileSync(new URL("../../dist/profile.schema.json", import.meta.url), "utf8"));
    assert.deepEqual(shipped, JSON.parse(JSON.stringify(profileSchema())));
    const isValid = new Ajv().compile(shipped);
    holds(cleanProfiles, (profile) => isValid(profile));
    for (const bloom of [{ intensty: 1 }, { knee: 2 }, { filter: "box" }, { tint: [1, 1] }])
      assert.equal(isValid({ bloom }), false);
  });
});
