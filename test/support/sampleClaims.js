// Runs in the page: the doc samples that need more of a scene, or claim something other than a new picture.
import { above, below, equal, near, ok, samePicture } from "./expect.js";
import { Image } from "./image.js";

const VIGNETTE = "BabylonBloom.VignetteEffect";

/**
 * A claim is for the samples that hold its `text`. `prepare` runs before the first picture, `afterwards` between the
 * sample and the second picture, and `check` compares the two.
 */
const claims = [
  {
    text: "applyPostProcess = false",
    prepare(stage, { ui }) {
      const inButton = (x, y) => x >= 50 && x < 58 && y >= 28 && y < 36;
      const image = Image.from(64, 64, (x, y) => (inButton(x, y) ? [1, 1, 1, 1] : [0, 0, 0, 0]));
      ui.layer = new BABYLON.Layer("ui", null, stage.scene, false);
      ui.layer.texture = stage.texture(image);
      stage.pipelines[0].configure({ threshold: 0.5, intensity: 0.3, iterations: 2 });
    },
    check({ before, after }) {
      equal(after.at(54, 32), [255, 255, 255], "the button");
      below(after.at(59, 32)[0], before.at(59, 32)[0] - 8, "the light beside the button");
    },
  },
  {
    text: "new LensFlareSystem",
    // The flare of a light in the middle would lie on the light itself.
    prepare: (stage, context) => (context.mesh = stage.quad(stage.standard(0.5), 8, 56, 2)),
    // Babylon fades flares within 300 pixels of the edge, which is all of this picture.
    afterwards: ({ scene }) => (scene.lensFlareSystems[0].borderLimit = 4),
  },
  {
    text: "dynamic-range: high",
    // The display says that it has headroom, but the canvas has 8 bits.
    prepare: (_stage, context) => (context.matchMedia = () => ({ matches: true })),
    check({ before, after, takeLogs }, { bloom }) {
      equal(bloom.headroom, 3, "the headroom");
      const logs = takeLogs();
      ok(logs.length === 1 && logs[0].includes("headroom"), `one warning about the headroom, but got: ${logs}`);
      samePicture(after, before, 0, "the picture on an 8-bit canvas");
    },
  },
  {
    text: "clearColor.a = 0",
    check({ before, after }) {
      below(before.at(62, 62)[2], 50, "the blue of the opaque corner");
      above(after.at(62, 62)[2], 200, "the page's blue in the corner");
    },
  },
  {
    text: "BloomRenderingPipeline.Parse",
    check({ before, after }, { scene, bloom }) {
      ok(!scene.postProcessRenderPipelineManager.supportedPipelines.includes(bloom), "the first pipeline to be gone");
      samePicture(after, before, 0, "the restored picture");
    },
  },
  {
    text: `RegisterClass("${VIGNETTE}"`,
    prepare: () => BABYLON.RegisterClass(VIGNETTE, undefined),
    check: () => ok(BABYLON.GetClass(VIGNETTE) === BabylonBloom.VignetteEffect, "the class to be registered"),
  },
  {
    text: "bloomEmissive: true",
    prepare(stage, { mesh, bloom }) {
      mesh.material = stage.raw(1);
      bloom.configure({ emissive: 1, selectionOnly: true, intensity: 1 });
    },
  },
  {
    text: "followActiveCamera = true",
    prepare: (stage) => (stage.scene.activeCamera = stage.addCamera("headset")),
  },
  {
    text: "beginAnimation(bloom",
    afterwards({ scene }, { bloom }) {
      const pulse = scene.getAnimatableByTarget(bloom);
      pulse.goToFrame(30);
      pulse.stop();
    },
    check({ before, after }, { bloom }) {
      near(bloom.intensity, 0.4, 0.01, "the intensity at the pulse's peak");
      above(after.sum(), before.sum(), "the light at the pulse's peak");
    },
  },
];

export const claimOf = (code) => claims.find(({ text }) => code.includes(text)) ?? {};
