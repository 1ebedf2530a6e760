import { above, below, equal, near, otherPicture, samePicture, throws } from "../support/expect.js";
import { Image } from "../support/image.js";
import { spreadOf } from "../support/pictures.js";
import { readCanvas, Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

/** A lamp and a grey patch as a camera of 64×64 sees them. */
function addLamp(stage, x = 32) {
  stage.quad(stage.standard(0.4), 6, 6);
  return stage.quad(stage.standard(1), x, 32);
}

const STRONG = { threshold: 0.7, knee: 0, intensity: 1 };

async function fullView(lab, x) {
  const stage = await lab.stage();
  addLamp(stage, x);
  stage.bloom(STRONG);
  return stage.bytes();
}

export default {
  async "split screen: each half is what its camera would draw alone, and nothing crosses the seam"(lab) {
    const stage = await lab.stage(128, 64);
    addLamp(stage, 56);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("same", [0, 0, 0.5, 1]),
      stage.addCamera("same", [0.5, 0, 0.5, 1]),
    ]);
    stage.bloom(STRONG, cameras);
    const alone = await fullView(lab, 56);
    const picture = await stage.bytes();
    for (const left of [0, 64]) samePicture(picture.crop(left, 0, 64, 64), alone, 1, `the half at ${left}`);
    cameras[1].position.x = 1000;
    equal((await stage.bytes()).crop(64, 0, 64, 64).sum(), 0, "the light in an empty half");
  },

  async "picture-in-picture: the inset has a round halo of its own, and keeps it"(lab) {
    const stage = await lab.stage(128, 128);
    stage.quad(stage.standard(1), 48, 32);
    const cameras = (stage.scene.activeCameras = [stage.camera, stage.addCamera("inset", [0.25, 0.5, 0.75, 0.5])]);
    stage.bloom({ ...STRONG, iterations: 1 }, [cameras[0]]);
    const mainOnly = await stage.bytes();
    stage.pipelines[0].addCamera(cameras[1]);
    const picture = await stage.bytes();
    samePicture(picture.crop(0, 0, 128, 64), mainOnly.crop(0, 0, 128, 64), 0, "the picture outside the inset");
    const { across, upright } = spreadOf(picture.crop(48, 64, 64, 64));
    above(across, 6, "the inset halo's width");
    near(across, upright, 0.03, "its width against its height");
  },

  async "an overlay camera and a second scene draw over the picture that is there"(lab) {
    const stage = await lab.stage();
    stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
    stage.quad(stage.standard(0.5), 10, 10).layerMask = 1;
    stage.quad(stage.standard(1), 44, 44).layerMask = 2;
    const hud = Object.assign(stage.addCamera("hud"), { layerMask: 2 });
    stage.scene.activeCameras = [Object.assign(stage.camera, { layerMask: 1 }), hud];
    const plain = await stage.bytes();
    stage.bloom({ ...STRONG, iterations: 1 }, [stage.camera, hud]);
    const upper = new Stage(stage.engine);
    upper.scene.autoClear = false;
    upper.quad(upper.standard(1), 10, 54, 6);
    upper.bloom({ ...STRONG, iterations: 1 });
    await Promise.all([stage.settle(), upper.settle()]);
    const picture = stage.frame(undefined, [stage.scene, upper.scene]);
    samePicture(picture.crop(0, 0, 20, 20), plain.crop(0, 0, 20, 20), 1, "the first camera's corner");
    above(picture.at(44, 50)[0], plain.at(44, 50)[0] + 20, "the overlay's halo");
    above(picture.at(15, 54)[0], plain.at(15, 54)[0] + 20, "the second scene's halo");
    upper.scene.dispose();
    above(stage.frame().at(44, 50)[0], plain.at(44, 50)[0] + 20, "the halo once that scene is gone");
  },

  async "both eyes of a rig get a round halo, also when the rig comes later"(lab) {
    const stage = await lab.stage(128, 64);
    const camera = (stage.scene.activeCamera = new BABYLON.FreeCamera(
      "rig",
      new BABYLON.Vector3(0, 0, -100),
      stage.scene,
    ));
    stage.quad(stage.standard(1), 0, 0, 16);
    stage.quad(stage.standard(0.4), 0, -36, 200, 10);
    stage.bloom({ ...STRONG, iterations: 1 }, [camera]);
    await stage.bytes();
    camera.setCameraRigMode(BABYLON.Camera.RIG_MODE_STEREOSCOPIC_SIDEBYSIDE_PARALLEL, { interaxialDistance: 0.001 });
    camera.rigCameras.forEach((eye, side) => (eye.viewport = new BABYLON.Viewport(side / 2, 0, 0.5, 1)));
    await stage.bytes();
    const picture = await stage.bytes();
    for (const left of [0, 64]) {
      const { across, upright } = spreadOf(picture.crop(left + 12, 12, 40, 40));
      above(across, 5, "an eye's halo");
      near(across, upright, 0.05, "its width against its height");
      near(picture.at(left + 4, 4)[0], 102, 0.02, "an eye's grey");
    }
  },

  async "cameras can be switched, added, removed and disposed"(lab) {
    const stage = await lab.stage();
    addLamp(stage);
    const plain = await stage.bytes();
    const bloom = stage.bloom(STRONG);
    const lit = await stage.bytes();
    otherPicture(lit, plain, "bloom");
    const second = (stage.scene.activeCamera = stage.addCamera("second"));
    samePicture(await stage.bytes(), plain, 0, "a camera without the pipeline");
    stage.scene.postProcessRenderPipelineManager.attachCamerasToRenderPipeline("bloom", second);
    bloom.addCamera(second);
    samePicture(await stage.bytes(), lit, 0, "an added camera");
    bloom.removeCamera(second);
    samePicture(stage.frame(), plain, 0, "the first frame after its removal");
    bloom.addCamera(second);
    await stage.bytes();
    second.dispose();
    equal(
      bloom.cameras.map((camera) => camera.name),
      ["camera"],
      "the cameras left",
    );
    stage.scene.activeCamera = stage.camera;
    samePicture(stage.frame(), lit, 0, "the first camera again");
    throws(() => bloom.addCamera(second), /"second" is disposed/);
    throws(() => bloom.addCamera(new Stage(stage.engine).camera), /another scene/);
    throws(() => bloom.addCamera("camera"), /must be a Camera/);
  },

  async "two pipelines keep their own settings, even under one name"(lab) {
    const stage = await lab.stage(128, 64);
    addLamp(stage);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("left", [0, 0, 0.5, 1]),
      stage.addCamera("right", [0.5, 0, 0.5, 1]),
    ]);
    stage.bloom(STRONG, [cameras[0]]);
    const twin = new BabylonBloom.BloomRenderingPipeline("bloom", stage.scene, [cameras[1]], {
      ...STRONG,
      tint: new BABYLON.Color3(0, 0, 1),
    });
    equal([twin.name, lab.takeLogs().length], ["bloom 2", 1], "its name and the warnings");
    const picture = await stage.bytes();
    above(picture.at(32, 40)[0], 40, "the left halo's red");
    below(picture.at(96, 40)[0], 1, "the right halo's red");
    above(picture.at(96, 40)[2], 20, "the right halo's blue");
  },

  async "an output target and a screenshot of another size get the same halo, and leave the next frame alone"(lab) {
    const stage = await lab.stage();
    addLamp(stage);
    stage.bloom({ ...STRONG, referenceHeight: 32, iterations: 2 });
    const canvas = await stage.bytes();
    const halve = (image) => Image.from(64, 64, (x, y) => image.sample((x + 0.5) / 64, (y + 0.5) / 64));

    stage.engine.runRenderLoop(() => {});
    const url = await BABYLON.Tools.CreateScreenshotUsingRenderTargetAsync(stage.engine, stage.camera, {
      width: 128,
      height: 128,
    });
    stage.engine.stopRenderLoop();
    const shot = readCanvas(await createImageBitmap(await (await fetch(url)).blob()));
    below(halve(shot).errorAgainst(canvas), 0.05, "the screenshot's error");
    near(shot.at(12, 12)[0], canvas.at(6, 6)[0], 0.02, "the screenshot's grey");
    samePicture(stage.frame(), canvas, 0, "the next frame");

    samePicture(
      (await stage.floats()).map((color) => color.map((value) => 255 * value)),
      canvas,
      1.5,
      "the output target",
    );
    stage.camera.outputRenderTarget = null;
    samePicture(stage.frame(), canvas, 0, "the canvas again");
  },
};
