import assert from "node:assert/strict";
import fc from "fast-check";
import { readCost } from "../../scripts/phoneCompilers/gpus.js";
import { trafficOfPass } from "../bench/meters/passDescriptor.js";
import { TileRenderer } from "../bench/meters/tileRenderer.js";
import { DRIVERS, parseCommandLine, shareOut } from "../bench/plan.js";
import { costByPassTable, costTable } from "../bench/shaderCost.js";
import { fixed, measureEach, tableOf } from "../bench/tables.js";
import { Timings } from "../bench/timing.js";

describe("the benchmark", () => {
  it("reads drivers, parts and choices from the command line", () => {
    const words = "speed swiftshader --only default,PlayCanvas --sizes 1080,540 --rounds 3 --passes".split(" ");
    assert.deepEqual(parseCommandLine(words), {
      help: undefined,
      drivers: ["swiftshader"],
      parts: ["speed"],
      choices: { only: ["default", "PlayCanvas"], groups: undefined, sizes: [1080, 540], rounds: 3, passes: true },
    });
    assert.deepEqual(parseCommandLine([]).drivers, Object.keys(DRIVERS));
  });

  it("names what is wrong with a command line", () => {
    assert.throws(() => parseCommandLine(["constructor"]), /"constructor" is neither a driver nor a part/);
    assert.throws(() => parseCommandLine(["--rounds", "0"]), /--rounds needs a whole number of at least 1, not "0"/);
    assert.throws(() => parseCommandLine(["--sizes", "540,1080p"]), /--sizes .* not "1080p"/);
  });

  it("repeats a part only where its figures can differ", () => {
    const shares = (drivers) => drivers.map(shareOut(["speed", "work", "quality"]).take);
    assert.deepEqual(shares(Object.keys(DRIVERS)), [["speed", "work", "quality"], ["speed"], ["speed", "work"]]);
    assert.deepEqual(shares(["webgpu"]), [["speed", "work", "quality"]]);
  });

  it("leaves nothing for a driver whose figures are all known", () => {
    const shares = shareOut(["shaders", "traffic"]);
    shares.take("llvmpipe");
    assert.deepEqual(shares.left("swiftshader"), []);
    assert.deepEqual(shares.left("webgpu"), ["traffic"]);
  });

  it("gives ratios that drift does not move, even for a contender that leaves early", () => {
    const drifts = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 3, maxLength: 12 });
    const property = fc.property(drifts, fc.integer({ min: 1, max: 3 }), (drift, stays) => {
      const timings = new Timings();
      drift.forEach((frameMs, round) => {
        timings.add("base", { frameMs });
        if (round < stays) timings.add("brief", { frameMs: 4 * frameMs });
      });
      assert.equal(timings.ratio("brief", "base"), 4);
      assert.equal(timings.ratio("base", "brief"), 0.25);
      assert.equal(timings.ratio("base", "absent"), undefined);
    });
    fc.assert(property, { seed: 1 });
  });

  it("reports a row that fails, and tables the rest", async () => {
    const failures = [];
    const run = { progress: () => {}, fail: (name, error) => failures.push(`${name}: ${error.message}`) };
    const contenders = { broken: () => assert.fail("no device"), sound: () => 1.5 };
    const results = await measureEach(run, contenders, (create) => create());

    const cells = { ms: (name) => fixed(results[name]), "Over broken": () => fixed(results.broken) };
    assert.deepEqual(failures, ["broken: no device"]);
    assert.deepEqual(tableOf("Time", Object.keys(results), cells), {
      title: "Time",
      columns: ["", "ms"],
      rows: [["sound", "1.50"]],
    });
  });
});

describe("the benchmark's shader cost", () => {
  it("reads the fragment shader's figure from each compiler's report", () => {
    const mali = [
      "MESA_SHADER_VERTEX shader: 9 inst, 3.000000 cycles, 0 loops, 0:0 spills:fills",
      "MESA_SHADER_FRAGMENT shader: 52 inst, 0.500000 cycles, 0.187500 fma, 2 loops, 0:0 spills:fills",
    ];
    const adreno = ["FRAG shader: 21 inst, 3 nops, 0 loops, 7 preamble inst, 0 early-preamble"];
    assert.deepEqual(readCost("Mali-G57", { linked: true, messages: mali }), { cost: 0.5, loops: 2 });
    assert.deepEqual(readCost("Adreno 660", { linked: true, messages: adreno }), { cost: 21, loops: 0 });
  });

  it("never takes a missing figure for a cost of zero", () => {
    assert.match(readCost("Mali-G52", { linked: true, messages: [] }).error, /reported no cost/);
    assert.match(readCost("Mali-G52", { linked: false, messages: ["syntax error"] }).error, /not link.*syntax error/);
  });

  const gpus = [{ name: "Mali", unit: "cycles" }];
  const draw = (share, cost) => ({ shader: "blur", size: "4×4", share, costs: { Mali: { cost, loops: 0 } } });
  const ours = [draw(0.25, 2), draw(1, 1)];

  it("weighs each pass by its share of the picture", () => {
    assert.deepEqual(costTable("", { ours, PlayCanvas: [draw(1, 2)] }, gpus).rows[0], ["ours", "1.50 (1.00)", "0.75"]);
    assert.deepEqual(costTable("", { ours }, gpus).rows, [["ours", "1.50 (1.00)"]]);
  });

  it("lists the passes", () => {
    const { rows } = costByPassTable("", ours, gpus);
    assert.deepEqual(rows[0], ["1", "blur", "4×4", "25.00%", "0.500 (2.00)", "0"]);
    assert.equal(rows.at(-1)[4], "1.500");
  });
});

describe("the benchmark's memory traffic", () => {
  const bytesOf = ({ loaded, stored, resolved }) => [loaded, stored, resolved];

  describe("on WebGPU", () => {
    const image = (format, sampleCount = 1) => ({ format, width: 5, height: 2, sampleCount });
    const count = (descriptor) => bytesOf(trafficOfPass(descriptor, (view) => view));

    it("counts every sample, and the resolve", () => {
      const color = { view: image("rgba16float", 4), resolveTarget: image("rgba16float") };
      assert.deepEqual(count({ colorAttachments: [{ ...color, loadOp: "load", storeOp: "store" }] }), [320, 320, 80]);
      assert.deepEqual(count({ colorAttachments: [{ ...color, loadOp: "clear", storeOp: "discard" }] }), [0, 0, 80]);
    });

    it("moves depth and stencil together", () => {
      const view = image("depth24plus-stencil8");
      const countDepth = (ops) => count({ colorAttachments: [null], depthStencilAttachment: { view, ...ops } });
      const transient = { depthLoadOp: "clear", depthStoreOp: "discard" };
      assert.deepEqual(countDepth(transient), [0, 0, 0]);
      assert.deepEqual(countDepth({ ...transient, stencilLoadOp: "load", stencilStoreOp: "store" }), [40, 40, 0]);
      assert.deepEqual(countDepth({ depthReadOnly: true }), [40, 0, 0]);
    });
  });

  describe("on WebGL2", () => {
    const color = { samples: 1, bytes: 8, aspects: ["color"] };
    const other = { samples: 1, bytes: 2, aspects: ["color"] };
    const multisampled = { samples: 4, bytes: 32, aspects: ["color"] };
    const depth = { samples: 1, bytes: 4, aspects: ["depth", "stencil"] };
    const everything = ({ aspects }) => aspects;

    let renderer;
    beforeEach(() => (renderer = new TileRenderer()));
    const passes = () => renderer.endFrame().map(bytesOf);

    it("loads and stores a target once for each run of draws", () => {
      for (const target of [color, color, other, color]) renderer.draw([target]);
      assert.deepEqual(passes(), [
        [8, 8, 0],
        [2, 2, 0],
        [8, 8, 0],
      ]);
    });

    it("spares the load only for a clear of every aspect before the first draw", () => {
      renderer.clear([color, depth], () => ["color", "depth"]);
      renderer.draw([color, depth]);
      renderer.clear([color, depth], everything);
      assert.deepEqual(passes(), [[4, 12, 0]]);
    });

    it("loads nothing that was invalidated, until it is drawn to again", () => {
      renderer.invalidate(color, ["color"]);
      renderer.draw([color]);
      assert.deepEqual(passes(), [[0, 8, 0]]);
      renderer.draw([color]);
      assert.deepEqual(passes(), [[8, 8, 0]]);
    });

    it("spares the store only for an invalidation before the next pass", () => {
      renderer.clear([color, depth], everything);
      renderer.invalidate(depth, ["depth", "stencil"]);
      renderer.draw([other]);
      renderer.invalidate(color, ["color"]);
      assert.deepEqual(passes()[0], [0, 8, 0]);
    });

    it("resolves from the tiles straight after a pass, and from memory later", () => {
      renderer.clear([multisampled], everything);
      renderer.blit(multisampled, color);
      renderer.invalidate(multisampled, ["color"]);
      assert.deepEqual(passes(), [[0, 0, 8]]);

      renderer.draw([multisampled]);
      renderer.draw([other]);
      renderer.blit(multisampled, color);
      assert.deepEqual(passes().at(-1), [32, 0, 8]);
    });
  });
});
