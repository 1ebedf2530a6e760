import { above, below, equal, samePicture } from "../support/expect.js";
import { litStage } from "./lifecycle.cases.js";

export const backends = ["webgl2"];
export const alsoOnBabylon8 = true;

export default {
  async "the picture returns after the context is lost"(lab) {
    const stage = await litStage(lab, 64, 64, { antialias: true });
    // Fast, so that it forgets the frames in which meshes wait for their shaders.
    const bloom = stage.bloom({ adaptive: true, adaptationSpeed: 1e6 });
    bloom.selection.add(stage.lamp, { intensity: 2 }).add(stage.scene.meshes[0]);
    const source = stage.quad(stage.standard(0.5), 8, 8);
    bloom.selection.add(source.createInstance("copy"));
    const before = await stage.bytes();
    const lose = stage.engine._gl.getExtension("WEBGL_lose_context");
    const next = (observable) => new Promise((resolve) => observable.addOnce(() => setTimeout(resolve)));
    lose.loseContext();
    await next(stage.engine.onContextLostObservable);
    lose.restoreContext();
    await next(stage.engine.onContextRestoredObservable);
    await stage.bytes();
    samePicture(await stage.bytes(), before, 0, "the restored picture");
    equal(
      lab.takeLogs().filter((message) => !/context/i.test(message)),
      [],
      "other logs",
    );
    // Babylon's own rebuild deletes objects of the lost context.
    stage.engine.getError();
  },

  async "WebGL1 falls back to ldr with one warning, effects and selection included"(lab) {
    const draw = async (options, colorMode) => {
      const stage = await litStage(lab, 60, 60, options);
      // Fast, as above.
      const bloom = stage.bloom({ colorMode, intensity: 1, adaptive: true, adaptationSpeed: 1e6 });
      bloom.selection.add(stage.lamp);
      bloom.stack.add(new BabylonBloom.VignetteEffect());
      bloom.stack.add(new BabylonBloom.StarEffect());
      bloom.stack.add(new BabylonBloom.LensFlareEffect());
      bloom.stack.add(new BabylonBloom.GaussianBlurEffect({ iterations: 1 }));
      return stage.bytes();
    };
    const picture = await draw({ disableWebGL2Support: true }, "hdr");
    equal(
      lab.takeLogs().map((message) => /"ldr" on WebGL1/.test(message)),
      [true],
      "the warnings",
    );
    above(picture.at(44, 52)[0], 70, "the halo");
    below(picture.errorAgainst(await draw({}, "ldr")), 0.01, "the error against WebGL2");
  },
};
