import { above, below, equal, ok, samePicture } from "../support/expect.js";
import { nightLights } from "../support/pictures.js";
import { pause } from "../support/stage.js";
import { rejectShaders } from "../support/standIns.js";

export const backends = ["webgpu"];
export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const computes = (stage, camera) => stage.passNames(camera).includes("bloom compute");

async function expectSameHalo(stage, bloom, what, read = () => stage.floats()) {
  bloom.compute = false;
  const raster = await read();
  bloom.compute = true;
  const computed = await read();
  ok(computes(stage, bloom.cameras[0]), `compute shaders to run for ${what}`);
  above(raster.sum(), 1, `the halo for ${what}`);
  below(computed.errorAgainst(raster), 0.02, `the error for ${what}`);
}

export default {
  async "the halo matches the raster one at odd sizes and over resizes"(lab) {
    const stage = await lab.stage(97, 61);
    const bloom = stage.linearBloom({ debugView: "halo" });
    await stage.floats();
    const runs = [
      [97, 61, { iterations: 6, referenceHeight: 1080 }],
      [203, 131, { referenceHeight: 131, iterations: 4, scatter: 0.7 }],
      [451, 363, { referenceHeight: 500, iterations: 5 }],
      [64, 33, { referenceHeight: 0, iterations: 2, bicubic: false }],
      [40, 40, { referenceHeight: 1080, iterations: 1, bicubic: true }],
    ];
    for (const [width, height, settings] of runs) {
      stage.camera.outputRenderTarget.resize({ width, height });
      stage.show(nightLights(width, height));
      await expectSameHalo(stage, bloom.configure(settings), `${width}×${height}`);
    }
  },

  async "it matches with selection, adaptation, a bad pixel and split screen"(lab) {
    const stage = await lab.stage(130, 65);
    stage.quad(stage.pbr(6), 20, 20);
    stage.quad(stage.raw(NaN), 50.5, 10.5, 1);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("left", [0, 0, 0.5, 1]),
      stage.addCamera("right", [0.5, 0, 0.5, 1]),
    ]);
    cameras[1].position.x = -20;
    const bloom = stage.bloom({ debugView: "halo", adaptive: true, intensity: 0.2 }, cameras);
    bloom.selection
      .add(stage.quad(stage.standard(0.5), 40, 45), { intensity: 4 })
      .add(stage.quad(stage.standard(0.5), 10, 50));
    await expectSameHalo(stage, bloom, "all of it", () => stage.bytes());
  },

  async "rays and flares match, though they read levels that would be folded"(lab) {
    const stage = await lab.stage(160, 120);
    stage.show(nightLights(160, 120));
    const bloom = stage.defaultBloom({ debugView: "halo", intensity: 0 });
    for (const effect of [
      new BabylonBloom.StarEffect(),
      new BabylonBloom.LensFlareEffect({ ghosts: 0, haloIntensity: 1 }),
    ]) {
      bloom.stack.add(effect);
      await expectSameHalo(stage, bloom, effect.name);
      bloom.stack.remove(effect);
    }
  },

  async "settings without a compute form fall back to the raster chain, frame for frame"(lab) {
    const stage = await lab.stage();
    stage.show(nightLights(64, 64));
    const bloom = stage.linearBloom();
    const defaults = bloom.toProfile();
    for (const change of [
      { filter: "kawase" },
      { anamorphic: 0.5 },
      { antiFlicker: true },
      { resolution: "quarter" },
      { packedTargets: true },
    ]) {
      bloom.applyProfile(defaults);
      bloom.configure(change);
      const raster = await stage.bytes();
      bloom.compute = true;
      samePicture(stage.frame(), raster, 0, JSON.stringify(change));
      equal(computes(stage), false, "whether compute shaders run");
    }
  },

  async "a rejected compute shader leaves the raster pyramid, with one warning and no bad frame"(lab) {
    const stage = await lab.stage(64, 64, {});
    stage.show(nightLights(64, 64));
    const bloom = stage.linearBloom();
    const raster = await stage.bytes();
    rejectShaders(stage.engine, (code) => code.includes("@compute"));
    bloom.compute = true;
    for (let frame = 0; frame < 8; frame++, await pause(10)) samePicture(stage.frame(), raster, 0, `frame ${frame}`);

    await bloom.whenReadyAsync();
    samePicture(await stage.bytes(), raster, 0, "the settled picture");
    equal(
      lab.takeLogs().map((message) => /compute shaders, which the driver rejects/.test(message)),
      [true],
      "the warnings",
    );
  },

  async "1080p takes at most 8 draws and dispatches"(lab) {
    const stage = await lab.stage(1920, 1080, {});
    stage.defaultBloom({ compute: true });
    let dispatches = 0;
    // Counted, not run: a software rasterizer would take seconds.
    stage.engine.computeDispatch = () => dispatches++;
    await stage.settle();
    dispatches = 0;
    const draws = stage.draws();
    above(dispatches, 0, "the dispatches");
    below(draws + dispatches, 8, "the draws and dispatches");
  },
};
