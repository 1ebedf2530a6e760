// A tile-based GPU should load nothing that is about to be overwritten, and no picture may suffer for it.
import { withPatches } from "../bench/meters/patches.js";
import { LAMP_ONLY, lampStage } from "../support/app.js";
import { above, equal, ok, otherPicture, samePicture } from "../support/expect.js";
import { expectKeptEarly } from "../support/keptStage.js";
import { Stage } from "../support/stage.js";
import { scribbleOverInvalidated } from "../support/standIns.js";

export const alsoOnBabylon8 = true;

const PIXELS = 64 * 64;

async function expectNothingLoaded(lab) {
  const { watchWebGLTraffic } = await import("../bench/meters/webglTraffic.js");
  const { watchWebGPUTraffic } = await import("../bench/meters/webgpuTraffic.js");
  await withPatches(async (patches) => {
    const endFrame = (lab.isWebGPU ? watchWebGPUTraffic : watchWebGLTraffic)(patches, () => "");
    const stage = await lampStage(lab, { antialias: true });
    const bloom = stage.bloom(LAMP_ONLY);
    const passesOfAFrame = async () => {
      await stage.settle();
      stage.draws();
      endFrame();
      stage.draws();
      return endFrame();
    };

    const passes = await passesOfAFrame();
    above(passes.length, 4, "the render passes");
    equal(passes.filter(({ loaded }) => loaded > 0).length, 0, "the render passes that load anything");
    equal(
      passes.filter(({ size }) => size === "64×64").filter(({ stored }) => stored > 0).length,
      2,
      "the full-size passes",
    );
    equal(passes[0].stored, 4 * (8 + 4) * PIXELS, "the bytes of the scene's samples and depth");

    bloom.transientTargets = true;
    const [scenePass] = await passesOfAFrame();
    equal(
      [scenePass.stored, scenePass.resolved],
      [0, 8 * PIXELS],
      "the bytes that a transient scene stores and resolves",
    );
  });
}

function addUtilityLayer({ scene }) {
  const layer = new BABYLON.UtilityLayerRenderer(scene);
  // It tests against the canvas's depth.
  layer.utilityLayerScene.autoClearDepthAndStencil = false;
  const utility = Object.assign(Object.create(Stage.prototype), { scene: layer.utilityLayerScene });
  utility.quad(utility.standard([1, 0.4, 0.2]), 20, 50);
  return () => layer.dispose();
}

function withCameras(stage, viewport) {
  const camera = stage.addCamera("second", viewport);
  stage.scene.activeCameras = [stage.camera, camera];
  stage.pipelines[0].addCamera(camera);
  return () => {
    stage.scene.activeCameras = [];
    stage.scene.activeCamera = stage.camera;
    camera.dispose();
  };
}

const disposing = (thing) => () => thing.dispose();

/** Each changes a running scene, and returns a function that undoes it. */
const neighbours = {
  "a later rendering group": (stage) =>
    disposing(Object.assign(stage.quad(stage.standard(0.6), 24, 24), { renderingGroupId: 1 })),
  "a selection that is partly hidden"(stage) {
    const meshes = [stage.quad(stage.standard(0.6), 24, 24), stage.quad(stage.standard(0.1), 28, 24, 8, 8, -5)];
    stage.pipelines[0].selection.add(meshes[0]);
    return () => meshes.forEach((mesh) => mesh.dispose());
  },
  "an effect before the transparent meshes"({ pipelines: [{ stack }] }) {
    const effect = stack.add(new BabylonBloom.EdgeDetectionEffect(), "beforeTransparent");
    return () => stack.remove(effect);
  },
  "a utility layer": addUtilityLayer,
  "an inset": (stage) => withCameras(stage, [0.5, 0, 0.5, 0.5]),
  "an overlay camera"(stage) {
    const undo = withCameras(stage, [0, 0, 1, 1]);
    stage.scene.activeCameras[1].position.x = 16;
    return undo;
  },
  "a reader of depth"({ scene, camera }) {
    const depth = scene.enableDepthRenderer(camera);
    const view = new BABYLON.PassPostProcess("depth", 1, camera);
    view.externalTextureSamplerBinding = true;
    view.onApply = (effect) => effect.setTexture("textureSampler", depth.getDepthMap());
    return () => (view.dispose(), scene.disableDepthRenderer(camera));
  },
};

async function expectPicturesKept(lab, antialias) {
  const stage = await lampStage(lab, { antialias });
  const invalidations = scribbleOverInvalidated(stage.engine);
  const bloom = stage.bloom(LAMP_ONLY);
  const alone = await stage.bytes();

  for (const [name, add] of Object.entries(neighbours)) {
    bloom.transientTargets = false;
    let undo = add(stage);
    const expected = await stage.bytes();
    otherPicture(expected, alone, name);
    undo();

    bloom.transientTargets = true;
    // WebGPU pauses for 100 frames after a scene that took two render passes.
    const frames = name === "a selection that is partly hidden" ? 101 : 2;
    for (let frame = 0; frame < frames; frame++) stage.draws();
    samePicture(stage.frame(), alone, 0, `the picture before ${name}`);
    undo = add(stage);
    samePicture(await stage.bytes(), expected, 0, `the picture with ${name}`);
    undo();
  }
  ok(lab.isWebGPU || invalidations.calls > 0, "invalidations");
}

export default {
  "no pass loads its target, the canvas is written once, and a transient scene stores nothing": expectNothingLoaded,
  "transientTargets keeps every picture": (lab) => expectPicturesKept(lab, false),
  "transientTargets keeps every picture on an antialiased engine": (lab) => expectPicturesKept(lab, true),

  async "a rendering group that comes into use costs a transient scene no frame"(lab) {
    const stage = await lampStage(lab, { antialias: true });
    scribbleOverInvalidated(stage.engine);
    stage.bloom({ ...LAMP_ONLY, transientTargets: true });
    const before = await stage.bytes();

    stage.patch.renderingGroupId = 1;
    for (let frame = 0; frame < 3; frame++) samePicture(stage.frame(), before, 0, `frame ${frame}`);
  },

  async "a video with mipmaps that starts to play costs a transient scene no frame"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has to know of a second render pass in advance.");
    const stage = await lampStage(lab, { antialias: true });
    const canvas = Object.assign(document.createElement("canvas"), { width: 16, height: 16 });
    const video = Object.assign(document.createElement("video"), { muted: true, srcObject: canvas.captureStream() });
    canvas.getContext("2d").fillRect(0, 0, 16, 16);
    await video.play();
    stage.patch.material.emissiveTexture = new BABYLON.VideoTexture("video", video, stage.scene, true);
    await stage.settle();
    video.pause();
    stage.bloom({ ...LAMP_ONLY, transientTargets: true });
    const before = await stage.bytes();

    await video.play();
    samePicture(stage.frame(), before, 0, "the frame");
  },

  async "a transient scene that stops clearing does not draw over discarded samples"(lab) {
    if (lab.isWebGPU) lab.skip("Only a WebGL canvas keeps its picture.");
    for (const antialias of [true, false]) {
      const stage = await lampStage(lab, { antialias, preserveDrawingBuffer: true });
      scribbleOverInvalidated(stage.engine);
      stage.bloom({ ...LAMP_ONLY, colorMode: "hdr", transientTargets: true });
      const before = await stage.bytes();

      stage.scene.autoClear = false;
      // Without samples nothing was discarded, so the patch stays as a trail.
      stage.patch.isVisible = antialias;
      samePicture(await stage.bytes(), before, 0, `the picture with antialias ${antialias}`);
    }
  },

  async "the canvas is still cleared when the passes go in the middle of a frame, and the app never sees it wait"(lab) {
    const stage = await lampStage(lab, { preserveDrawingBuffer: true });
    const { scene } = stage;
    const plain = await stage.bytes();
    stage.bloom(LAMP_ONLY);
    await stage.settle();

    const seen = [];
    scene.onBeforeDrawPhaseObservable.add(() => seen.push(scene.autoClear && scene.autoClearDepthAndStencil));
    scene.onAfterRenderTargetsRenderObservable.add(() => (scene.postProcessesEnabled = false));
    samePicture(stage.frame(), plain, 0, "the frame");
    equal(seen, [true], "the scene's switches");
  },

  "post-processes that are switched off for one camera leave the picture": (lab) =>
    expectKeptEarly(lab, (stage) => {
      const { scene } = stage;
      stage.quad(stage.standard(0.6), 32, 32, 20);
      scene.onBeforeCameraRenderObservable.add(() => (scene.postProcessesEnabled = false));
      scene.onAfterCameraRenderObservable.add(() => (scene.postProcessesEnabled = true));
    }),
};
