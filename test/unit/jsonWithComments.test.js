// The reader of profile text, against Microsoft's jsonc-parser.
import assert from "node:assert/strict";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { parseJsonWithComments } from "../../src/profiles/jsonWithComments.ts";

const PUNCTUATION = [..."{}[]:,", " ", "\t", "\n", "\r", "\r\n", "\u00a0", "\u2028"];
const COMMENTS = ["//", "/*", "*/", "/", "/* ] */", "// }\n"];
const LITERALS = ['"', '"a"', "'a'", "\\", '\\"', "\\u00", "true", "nul", "0", "01", "-", "1.", ".5", "1e", "-2E+3"];
const pieces = fc.constantFrom(...PUNCTUATION, ...COMMENTS, ...LITERALS);

/** JSON in which up to two places have been overwritten. */
const editedTexts = fc
  .tuple(fc.jsonValue({ maxDepth: 3 }), fc.array(fc.tuple(fc.nat(), fc.nat(2), pieces), { maxLength: 2 }))
  .map(([value, edits]) => {
    const letters = [...JSON.stringify({ value, more: [1, "b"] }, null, 1)];
    for (const [place, length, piece] of edits) letters.splice(place % letters.length, length, piece);
    return letters.join("");
  });

function messageFor(text) {
  try {
    parseJsonWithComments(text);
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
  return assert.fail(`${text} was accepted`);
}

describe("JSON with comments", () => {
  it("is accepted where jsonc-parser accepts it, with the same value", () => {
    const counts = { accepted: 0, refused: 0 };
    const property = fc.property(editedTexts, (text) => {
      // jsonc-parser sets the prototype for this key.
      fc.pre(!text.includes("__proto__"));
      const errors = [];
      const expected = parse(text, errors, { allowTrailingComma: true });
      counts[errors.length > 0 ? "refused" : "accepted"]++;
      if (errors.length > 0) assert.match(messageFor(text), /^SyntaxError: .* at line \d+, column \d+/);
      else assert.deepEqual(structuredClone(parseJsonWithComments(text)), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
    assert.ok(Math.min(counts.accepted, counts.refused) > 1000, JSON.stringify(counts));
  });

  it("names the place and the cause of a mistake", () => {
    for (const [text, message] of [
      ["{\r\n  'a': 1 }", "line 2, column 3: this is not JSON; text goes in straight double quotes"],
      ["/* one\rtwo */ [1.]", "line 2, column 9: the number ends too early"],
      ["[1pole]", "line 1, column 2: the number is malformed"],
      ["[1\u00a0]", "line 1, column 3: this is not JSON"],
      ["[0x10]", "line 1, column 2: the number is malformed"],
      ['{ "a": 0,5 }', "line 1, column 10: a key in double quotes is expected"],
      ['{ "a": }', "line 1, column 8: a value is expected"],
      ["[1,,2]", "line 1, column 4: a value is expected"],
      ["// nothing", "line 1, column 11: a value is expected."],
      ["[1 2]", "line 1, column 4: a comma is expected"],
      ['{ "a": [1,', "line 1, column 11: a closing ] is expected."],
      ['{ "a": 1', "line 1, column 9: a closing } is expected."],
      ["{} {}", "line 1, column 4: the end of the file is expected"],
      ["{} /* open", 'line 1, column 4: the comment never ends near "/* open"'],
      ['["a\\"]\n', "line 1, column 2: the closing quote is missing"],
      ['["C:\\textures\\dirt.png"]', "line 1, column 2: the text in quotes is broken"],
    ])
      assert.ok(messageFor(text).includes(message), messageFor(text));
  });

  it("takes a megabyte of escapes, or of comments", () => {
    assert.equal(parseJsonWithComments(`"${"\\n".repeat(500000)}"`).length, 500000);
    assert.equal(parseJsonWithComments(`${"/**/".repeat(250000)}7`), 7);
  });

  it('takes "__proto__" as a key like any other', () => {
    assert.deepEqual(Object.keys(parseJsonWithComments('{ "__proto__": { "a": 1 } }')), ["__proto__"]);
  });
});
