// "Copy as code", run as the module that it is. It uses the built package, since the sources import shaders.
import assert from "node:assert/strict";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { BoundingSphere } from "@babylonjs/core/Culling/boundingSphere.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Scene } from "@babylonjs/core/scene.js";
import * as library from "babylon-bloom";
import fc from "fast-check";
import { matchName } from "../../src/settings/names.ts";
import { codeOf } from "../../dist/inspectorPanel/code.js";
import { cleanProfiles } from "./arbitraries.js";

const { BloomRenderingPipeline, ShaderEffect, VolumeBlender } = library;
const TRICKY = ['"); throw 1; ("', "</script><!--", "a\nb\u2028c", "*/ ${x} `\\", "__proto__", ""];
const names = fc.oneof(fc.constantFrom(...TRICKY), fc.string({ unit: "binary" }));

async function run(code, scene) {
  const resolved = code.replace(
    /^(import .* from )"(.*)";$/gm,
    (_, head, path) => `${head}"${import.meta.resolve(path)}";`,
  );
  const module = resolved.replace("\n\n", "\nexport default (scene) => {\n") + "return bloom; };";
  return (await import(`data:text/javascript,${encodeURIComponent(module)}`)).default(scene);
}

describe("copied code", () => {
  let engine;
  before(() => {
    Logger.LogLevels = Logger.ErrorLogLevel;
    engine = new NullEngine();
  });
  after(() => {
    engine.dispose();
    Logger.LogLevels = Logger.AllLogLevel;
  });

  function sceneWith(name) {
    const scene = new Scene(engine);
    for (let count = 0; count < 2; count++) {
      new TargetCamera(name, Vector3.Zero(), scene);
      new Mesh(name, scene);
    }
    return scene;
  }

  it("names nothing that is at its default", () => {
    const bloom = new BloomRenderingPipeline("bloom", sceneWith("camera"));
    bloom.stack.add(new library.VignetteEffect());
    const lines = [
      'import { BloomRenderingPipeline, VignetteEffect } from "babylon-bloom";',
      "",
      'const bloom = new BloomRenderingPipeline("bloom", scene);',
      "bloom.stack.add(new VignetteEffect());",
    ];
    assert.equal(codeOf(bloom), `${lines.join("\n")}\n`);
  });

  it("recreates any look, selection and volumes, whatever the names", () =>
    fc.assert(
      fc.asyncProperty(cleanProfiles, cleanProfiles, names, async (look, inVolume, name) => {
        const [scene, otherScene] = [sceneWith(name), sceneWith(name)];
        const bloom = new BloomRenderingPipeline(name, scene, [scene.cameras[1]]);
        for (const effect of new Set(Object.keys({ ...look.effects, ...inVolume.effects })))
          bloom.stack.add(new library[matchName(`${effect}Effect`, Object.keys(library))]());
        bloom.applyProfile(look);
        bloom.dirtTexture = null;
        bloom.selection
          .add(scene.meshes[1], { color: [1, 0.5, 0], source: "flat", includeInstances: true })
          .add(scene.meshes[0]);
        const blender = new VolumeBlender(bloom, { trigger: new Vector3(0, 0, 3) });
        const bounds = BoundingSphere.CreateFromCenterAndRadius(Vector3.Zero(), 2);
        blender.add({ profile: inVolume, bounds, blendDistance: 4 });
        blender.add({ profile: { bloom: { knee: 1 } }, bounds: scene.meshes[1], weight: 0.5, blendDistance: 9 });

        const code = codeOf(bloom);
        assert.doesNotMatch(code, /[<\u2028\u2029]/);
        const copy = await run(code, otherScene);
        const stateOf = (pipeline) =>
          JSON.parse(JSON.stringify([pipeline.serialize(), pipeline.modifiers[0].resolve(pipeline.cameras[0])]));
        assert.deepEqual(stateOf(copy), stateOf(bloom));
        for (const used of [scene, otherScene]) used.dispose();
      }),
      { seed: 1, numRuns: 40 },
    ));

  it("loads dirt from its URL, and leaves a place for an own effect", async () => {
    const scene = sceneWith("camera");
    const bloom = new BloomRenderingPipeline("bloom", scene, null, { dirtTexture: new Texture("dirt.png", scene) });
    bloom.stack.add(new ShaderEffect(TRICKY[2], { parameters: { gain: 1 } })).gain = 2;

    const code = codeOf(bloom);
    assert.ok(code.includes('bloom.stack.get("a\\nb\\u2028c")?.configure({ gain: 2 });'), code);
    assert.equal((await run(code, sceneWith("camera"))).dirtTexture.url, "dirt.png");
  });
});
