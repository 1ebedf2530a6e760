// What a user gets from `npm pack`, installed in an empty folder.
import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { SourceMap } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { packageFolder } from "../../scripts/packageFolder.js";
import { bundle, run } from "../support/bundle.js";
import { extraFolders, openPage } from "../support/openPage.js";
import { describeBundles } from "./package/bundles.js";
import { describeRecipes } from "./package/recipes.js";
import { describeTypes } from "./package/types.js";

const PROGRAM = `
  import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
  import { Engine } from "@babylonjs/core/Engines/engine.js";
  import { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
  import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
  import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
  import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
  import { Scene } from "@babylonjs/core/scene.js";
  import { BloomRenderingPipeline } from "babylon-bloom";

  async function createLamp(webgpu) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
    const engine = webgpu ? new WebGPUEngine(canvas) : new Engine(canvas, true);
    await engine.initAsync?.();
    const scene = new Scene(engine);
    scene.clearColor.set(0, 0, 0, 1);
    new TargetCamera("camera", new Vector3(0, 0, -10), scene);
    const lamp = CreatePlane("lamp", { size: 2 }, scene);
    lamp.material = new StandardMaterial("lamp", scene);
    lamp.material.emissiveColor.set(1, 1, 1);
    return { canvas, engine, scene, lamp };
  }

  window.redBesideLamp = async (webgpu, options) => {
    const { canvas, engine, scene, lamp } = await createLamp(webgpu);
    const bloom = new BloomRenderingPipeline("bloom", scene, undefined, options);
    if (options.selectionOnly) bloom.selection.add(lamp).add(CreatePlane("speck", { size: 0.1 }, scene), { intensity: 2 });
    await Promise.all([scene.whenReadyAsync(), bloom.whenReadyAsync()]);
    engine.beginFrame();
    scene.render();
    engine.endFrame();
    const context = new OffscreenCanvas(64, 64).getContext("2d");
    context.drawImage(canvas, 0, 0);
    engine.dispose();
    return context.getImageData(43, 32, 1, 1).data[0];
  };

  // Babylon's screenshots wait for this answer of the camera's.
  window.cameraReadiness = async () => {
    const { engine, scene } = await createLamp(true);
    const bloom = new BloomRenderingPipeline("bloom", scene);
    const whileLoading = scene.activeCamera.isReady(true);
    await bloom.whenReadyAsync();
    const answers = [whileLoading, scene.activeCamera.isReady(true)];
    engine.dispose();
    return answers;
  };`;

const RECIPE_PACKAGES = ["@babylonjs/viewer", "@types/react", "maplibre-gl", "react", "react-dom", "vue"];

describe("the package", function () {
  this.timeout(180000);
  let folder;
  const pathOf = (name) => join(folder, name);
  const write = (name, text) => (writeFileSync(pathOf(name), text), pathOf(name));
  const installed = (path) => join(folder, "node_modules/babylon-bloom", path);

  function link(...names) {
    for (const name of names) {
      const place = join(folder, "node_modules", name);
      mkdirSync(dirname(place), { recursive: true });
      if (!existsSync(place)) symlinkSync(packageFolder(name), place, "junction");
    }
  }

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "babylon-bloom-"));
    // Packed from a copy without the scripts, since `prepare` would rebuild dist/ under the other tests.
    const manifest = JSON.parse(readFileSync("package.json", "utf8"));
    mkdirSync(join(folder, "source"));
    write("source/package.json", JSON.stringify({ ...manifest, scripts: {} }));
    for (const path of manifest.files) cpSync(path, join(folder, "source", path), { recursive: true });
    await run("npm", ["pack", "./source"], { cwd: folder });
    write("package.json", '{ "type": "module" }');
    const tarball = readdirSync(folder).find((file) => file.endsWith(".tgz"));
    await run("npm", ["install", `./${tarball}`, "--legacy-peer-deps", "--offline", "--no-audit"], { cwd: folder });
    link("@babylonjs/core");
  });

  after(() => rmSync(folder, { recursive: true }));

  it("has its files, and exports only the public names", async () => {
    for (const file of ["babylon-bloom.min.js", "profile.schema.json", "THIRD-PARTY.txt"])
      assert.ok(existsSync(installed(`dist/${file}`)), file);
    const { unpkg, jsdelivr, version } = JSON.parse(readFileSync(installed("package.json"), "utf8"));
    for (const file of [unpkg, jsdelivr, "dist/babylon-bloom.playground.min.js"])
      assert.ok(existsSync(installed(file)), file);
    assert.ok(readFileSync(installed("CHANGELOG.md"), "utf8").includes(version));
    const { stdout } = await run("node", [
      write("names.js", 'console.log(Object.keys(await import("babylon-bloom")).join(" "));'),
    ]);
    const effects = [
      "AgX",
      "AutoExposure",
      "ChromaticAberration",
      "ColorAdjust",
      "EdgeDetection",
      "GaussianBlur",
      "LensDistortion",
      "LensFlare",
      "PostProcess",
      "Shader",
      "Star",
      "Vignette",
    ];
    const names = [
      "BloomGlowLayer",
      "BloomPresets",
      "BloomRenderingPipeline",
      "VolumeBlender",
      "parseProfile",
      ...effects.map((name) => `${name}Effect`),
    ];
    assert.deepEqual(stdout.trim().split(" "), names.sort());
  });

  it("has source maps that lead from the built code to the line in the source", () => {
    for (const [file, text, source] of [
      ["babylon-bloom.min.js", "Cannot select the mesh", "selection/selection.ts"],
      ["babylon-bloom.playground.min.js", "Cannot select the mesh", "selection/selection.ts"],
      ["selection/selection.js", "Cannot select the mesh", "selection/selection.ts"],
      ["settings/bloomSettings.js", "anamorphic: {", "settings/bloomSettings.ts"],
      ["settings/bloomSettings.described.js", "anamorphic: {", "settings/bloomSettings.ts"],
    ]) {
      const path = installed(`dist/${file}`);
      const code = readFileSync(path, "utf8");
      const [, mapName] = code.match(/^\/\/# sourceMappingURL=(.+)/m);
      const map = JSON.parse(readFileSync(join(dirname(path), mapName), "utf8"));
      const linesBefore = code.slice(0, code.indexOf(text)).split("\n");
      const found = new SourceMap(map).findEntry(linesBefore.length - 1, linesBefore.at(-1).length);

      assert.ok(found.originalSource.endsWith(`src/${source}`), `${file} leads to ${found.originalSource}`);
      const original = map.sourcesContent[map.sources.indexOf(found.originalSource)];
      assert.equal(original, readFileSync(`src/${source}`, "utf8"));
      assert.ok(original.split("\n")[found.originalLine].includes(text), file);
    }
  });

  it("lets Node import every entry point, with no DOM and without the optional peers", async () => {
    const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
    const entries = Object.keys(exports).filter((path) => exports[path].types);
    const program = `
      const names = {};
      for (const path of ${JSON.stringify(entries)}) names[path] = Object.keys(await import("babylon-bloom" + path.slice(1)));
      console.log(JSON.stringify(names));`;
    const names = JSON.parse((await run("node", [write("entries.js", program)])).stdout);
    assert.deepEqual(names["./inspector"], ["bloomInspectorService", "showInspector"]);
    assert.deepEqual(names["./frame-graph"], ["PyramidBloomBlock", "PyramidBloomTask"]);

    const misuse = write("misuse.js", '(await import("babylon-bloom/inspector")).showInspector();');
    await assert.rejects(run("node", [misuse]), /needs a browser/);
  });

  it("draws a halo in a program with only deep imports, on both back ends", async () => {
    await bundle({
      mode: "development",
      devtool: false,
      cache: false,
      entry: write("program.js", PROGRAM),
      output: { path: join(folder, "site") },
    });
    write("site/index.html", '<!doctype html><link rel="icon" href="data:,"><script src="main.js"></script>');
    extraFolders.push(["/site", join(folder, "site")]);
    const page = await openPage("/site/index.html");
    assert.deepEqual(await page.evaluate(() => window.cameraReadiness()), [false, true], "before and after the WGSL");
    for (const webgpu of [false, true]) {
      const red = (options) => page.evaluate((...args) => window.redBesideLamp(...args), webgpu, options);
      assert.equal(await red({ enabled: false }), 0);
      assert.ok((await red({})) > 20);
      assert.ok((await red({ compute: true, selectionOnly: true, adaptive: true })) > 20);
      assert.ok((await red({ emissive: 1, threshold: 5 })) > 20);
    }
    page.expectClean();
  });

  describeBundles({ write, pathOf });

  describeTypes({ write, pathOf, linkPeers: () => link("@babylonjs/inspector", ...RECIPE_PACKAGES) });

  describeRecipes(() => {
    link(...RECIPE_PACKAGES);
    return folder;
  });
});
