// A later Babylon may rename any private member. This renames them one by one; RENAMES=all covers every one.
import assert from "node:assert/strict";
import { features } from "../renamed/features.js";
import { openPage } from "../support/openPage.js";

const isLong = process.env.RENAMES === "all";
const SAMPLE = ["_postProcesses", "CUSTOM_IMAGEPROCESSINGFUNCTIONS_DEFINITIONS", "_instanceDataStorage"];
/** The scenes that an older release has no classes for. */
const TOO_NEW = { 8: [], "8.0": ["graphBlock", "emissiveOpenPbr"] };

async function openBabylon(...args) {
  const page = await openPage("/test/renamed/page.html");
  await page.evaluate(async (...args) => (await import("/test/renamed/page.js")).loadBabylon(...args), ...args);
  return page;
}

function draw(page, scene, backend) {
  const run = async (...args) => (await import("/test/renamed/page.js")).draw(...args);
  return page.evaluate(run, scene, backend).finally(page.expectClean);
}

async function drawIntact(page, scene, backend) {
  const intact = await draw(page, scene, backend);
  assert.deepEqual(intact.logs, [], "the warnings without a rename");
  assert.ok(intact.halo > 10, `the halo without a rename is ${intact.halo}`);
  return intact;
}

const pictureChecks = {
  same({ picture }, intact) {
    const difference = Math.max(...picture.map((value, index) => Math.abs(value - intact.picture[index])));
    assert.ok(difference <= 1, `the picture differs by ${difference}`);
  },
  halo: ({ halo }) => assert.ok(halo > 10, `the halo is ${halo}`),
  dimmer: ({ halo }, intact) => assert.ok(halo > 3 && halo < intact.halo - 3, `the halo is ${halo} of ${intact.halo}`),
  plain: ({ halo }) => assert.equal(halo, 0, "the halo"),
};

describe("a later Babylon", () => {
  const intactResults = new Map();
  let intactPage;
  before(async () => (intactPage = await openBabylon("9")));
  after(() => intactPage?.close());

  for (const { names, scene, backend = "webgl2", inShaders, loss, left } of features) {
    for (const name of names.filter((name) => isLong || SAMPLE.includes(name))) {
      it(`without ${name}, ${scene} draws with one warning`, async () => {
        const key = `${scene} ${backend}`;
        if (!intactResults.has(key)) intactResults.set(key, await drawIntact(intactPage, scene, backend));
        const intact = intactResults.get(key);

        const page = await openBabylon("9", name, inShaders);
        const result = await draw(page, scene, backend).finally(() => page.close());

        assert.equal(result.logs.length, 1, `the warnings are: ${result.logs.join("\n")}`);
        for (const part of [`Babylon.js ${result.version} has no ${name}`, loss])
          assert.ok(result.logs[0].includes(part), `"${part}" is not in: ${result.logs[0]}`);
        assert.ok(result.lamp > 200, `the lamp is ${result.lamp}`);
        assert.ok(result.lampAfterwards > 200, `after dispose the lamp is ${result.lampAfterwards}`);
        assert.ok(!result.flickered || intact.flickered, "the lamp went missing for a frame");
        pictureChecks[left](result, intact);
      });
    }
  }

  if (!isLong) return;

  it("does not warn of features that the scene does not use", async () => {
    const usedByLamp = features.flatMap(({ names, scene }) => (/^(lamp|olderMaterial)$/.test(scene) ? names : []));
    const members = features.flatMap(({ names }) => names).filter((name) => name.startsWith("_"));
    const unused = members.filter((name) => !usedByLamp.includes(name));
    const page = await openBabylon("9", `(?:${unused.join("|")})`);
    const result = await drawIntact(page, "lamp", "webgl2").finally(() => page.close());
    pictureChecks.same(result, await drawIntact(intactPage, "lamp", "webgl2"));
  });

  for (const [version, tooNew] of Object.entries(TOO_NEW)) {
    describe(`Babylon ${version} has all that is checked for`, () => {
      let page;
      before(async () => (page = await openBabylon(version)));
      after(() => page?.close());

      const uses = new Set(features.map(({ scene, backend = "webgl2" }) => `${scene} ${backend}`));
      for (const [scene, backend] of [...uses].map((use) => use.split(" "))) {
        if (!tooNew.includes(scene)) it(`${scene} on ${backend}`, () => drawIntact(page, scene, backend));
      }
    });
  }
});
