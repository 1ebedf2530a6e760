// The canvas is cleared just before our last pass. Whatever an app does during a frame, it must not notice.
import { LAMP_ONLY, lampStage } from "../support/app.js";
import { equal, samePicture } from "../support/expect.js";
import { NO_GLOW, toneMap } from "../support/keptStage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

/** Each adds observers to a running scene, and says after how many frames the picture has to be the plain one. */
const interruptions = {
  "switches the active camera"(stage) {
    const other = stage.addCamera("other");
    stage.scene.onBeforeActiveMeshesEvaluationObservable.add(() => (stage.scene.activeCamera = other));
    return 1;
  },
  "switches passes off at the last moment"({ scene }) {
    scene.onBeforeCameraRenderObservable.add(() =>
      scene.onAfterRenderTargetsRenderObservable.addOnce(() => (scene.postProcessesEnabled = false)),
    );
    scene.onAfterCameraRenderObservable.add(() => (scene.postProcessesEnabled = true));
    return 1;
  },
  "clears the canvas itself, for a camera without passes"({ scene, engine }) {
    scene.onBeforeCameraRenderObservable.add(() => {
      scene.postProcessesEnabled = false;
      engine.clear(new BABYLON.Color4(1, 0, 0, 1), true, true, true);
    });
    scene.onAfterCameraRenderObservable.add(() => (scene.postProcessesEnabled = true));
    return 2;
  },
};

async function expectPlainPicture(lab, interrupt) {
  const pictures = [];
  for (const hasBloom of [false, true]) {
    const stage = await lampStage(lab);
    toneMap(stage);
    if (hasBloom) stage.bloom(NO_GLOW);
    await stage.settle();
    const frames = interrupt(stage);
    for (let frame = 1; frame < frames; frame++) stage.draws();
    pictures.push(stage.frame());
  }
  samePicture(pictures[1], pictures[0], 0, "the frame");
}

export default {
  ...Object.fromEntries(
    Object.entries(interruptions).map(([name, interrupt]) => [
      `no picture is lost when an observer ${name}`,
      (lab) => expectPlainPicture(lab, interrupt),
    ]),
  ),

  async "observers read and write the scene's own autoClear switches"(lab) {
    const stage = await lampStage(lab);
    const { scene } = stage;
    const seen = new Set();
    const look = () => seen.add(scene.autoClear && scene.autoClearDepthAndStencil);
    scene.onBeforeCameraRenderObservable.add(look);
    stage.bloom(LAMP_ONLY);
    scene.onAfterRenderTargetsRenderObservable.add(look);
    await stage.settle();
    equal([...seen], [true], "what observers read");

    scene.onAfterRenderTargetsRenderObservable.addOnce(() => (scene.autoClear = false));
    stage.draws();
    equal(scene.autoClear, false, "what an observer wrote");
  },

  async "a snapshot keeps its picture when autoClear goes off"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has snapshots.");
    const stage = await lampStage(lab, { antialias: true });
    new BABYLON.PassPostProcess("first", 1, stage.camera);
    stage.bloom(LAMP_ONLY);
    const before = await stage.bytes();
    stage.engine.snapshotRendering = true;
    await stage.settle();
    stage.draws();

    stage.scene.autoClear = false;
    samePicture(await stage.bytes(), before, 0, "the picture");
  },
};
