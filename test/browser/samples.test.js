import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { bloomParameters } from "../../src/settings/bloomSettings.ts";
import { docSamples } from "../support/docSamples.js";
import { openPage } from "../support/openPage.js";

describe("snippets and docs", () => {
  let page;
  before(async () => (page = await openPage("/test/support/lab.html")));
  const inPage = (name, ...args) =>
    page
      .evaluate(
        async (...[call, ...rest]) => (await import("/test/support/snippetRunner.js"))[call](...rest),
        name,
        ...args,
      )
      .finally(page.expectClean);

  for (const backend of ["webgl2", "webgpu"]) {
    for (const file of readdirSync("playground/snippets")) {
      it(`${file} draws a halo on ${backend}`, async () => {
        const { addedLight } = await inPage("runSnippet", readFileSync(`playground/snippets/${file}`, "utf8"), backend);
        assert.ok(addedLight > 3, `bloom adds ${addedLight}/255 per pixel`);
      });
    }
    // The Inspector is no part of this page. app/panel.js opens it as those samples do.
    for (const { name, code } of docSamples("js").filter(({ code }) => !code.includes("babylon-bloom/inspector"))) {
      it(`${name} runs on ${backend}`, async () =>
        assert.ok((await inPage("runSample", code, backend, docSamples("json")[0].code)) > 0));
    }
  }

  it("docs/settings.md has every setting with its default", () => {
    const rows = readFileSync("docs/settings.md", "utf8").split("\n");
    for (const [name, parameter] of Object.entries(bloomParameters)) {
      const row = rows.find((line) => line.startsWith(`| \`${name}\` |`));
      assert.ok(
        row && (["tint", "samples"].includes(name) || row.includes(`| \`${JSON.stringify(parameter.default)}\` |`)),
        name,
      );
    }
  });
});
