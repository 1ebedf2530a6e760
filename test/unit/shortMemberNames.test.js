import assert from "node:assert/strict";
import ts from "typescript";
import { chooseShortNames, withShortNames } from "../../scripts/shortMemberNames.js";

const FILES = {
  "/babylon.d.ts":
    "export class Base { isReady(): boolean }\nexport function draw(options: { samples: number }): void;",
  "/src/index.ts": 'export { Pipeline } from "./gpu/pipeline.js";',
  "/src/profiles/saved.ts": "export interface Saved { savedKey: number }",
  "/src/gpu/pipeline.ts": `
    import type { Base, draw } from "../../babylon.js";
    import type { Saved } from "../profiles/saved.js";
    interface Shape { width: number; samples: number }
    class Counter implements Base {
      total = 1;
      savedKey = 2;
      spelledOut = 3;
      constructor(private readonly shape: Shape) {}
      get area() { const { width, ...rest } = this.shape; return width * rest.samples; }
      isReady() { return "spelledOut" in this; }
    }
    class Stepper extends Counter { stride = 5; }
    class Timer { ticks = 6; }
    declare class Pass extends Base { skipped: boolean; }
    export class Pipeline {
      private readonly hidden = 7;
      run(width: number, drawWith: typeof draw) {
        const counter = new Counter({ width, samples: 4 });
        const saved: Saved = { savedKey: counter.savedKey };
        drawWith({ samples: 1 });
        return [counter?.area + counter.total + this.hidden, counter.isReady(), saved];
      }
    }`,
};

function createProgram() {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, noLib: true, types: [] };
  const host = {
    ...ts.createCompilerHost(options),
    fileExists: (name) => name in FILES,
    directoryExists: () => true,
    getSourceFile: (name, version) => ts.createSourceFile(name, FILES[name], version),
  };
  return ts.createProgram(Object.keys(FILES), options, host);
}

describe("the build's short property names", () => {
  it("go to internal members, and not to what users, Babylon, saved files or strings know", () => {
    assert.deepEqual([...chooseShortNames(createProgram()).keys()].sort(), [
      "area",
      "hidden",
      "shape",
      "skipped",
      "stride",
      "ticks",
      "total",
      "width",
    ]);
  });

  it("are shared between unrelated classes, but not with a base class or an interface", () => {
    const { area, hidden, shape, stride, ticks, total, width } = Object.fromEntries(chooseShortNames(createProgram()));
    assert.equal(new Set([area, hidden, shape, stride, total, width]).size, 6);
    assert.ok([area, shape, stride, total].includes(ticks));
  });

  it("have two letters where a user's subclass may have members of one", () => {
    const { hidden, skipped, ticks } = Object.fromEntries(chooseShortNames(createProgram()));
    assert.deepEqual([hidden.length, skipped.length, ticks.length], [2, 2, 1]);
  });

  it("leave code that does the same", async () => {
    const program = createProgram();
    const after = [withShortNames(chooseShortNames(program))];
    let code;
    program.emit(program.getSourceFile("/src/gpu/pipeline.ts"), (_, text) => (code = text), undefined, false, {
      after,
    });
    assert.doesNotMatch(code, /area|total|\.shape/);

    const { Pipeline } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const drawn = [];
    const result = new Pipeline().run(5, (options) => drawn.push(options));
    assert.deepEqual(result, [28, true, { savedKey: 2 }]);
    assert.deepEqual(drawn, [{ samples: 1 }]);
  });
});
