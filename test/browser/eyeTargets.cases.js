// Sessions that the emulator cannot start, with the cameras' state set by hand.
import { createFloatTarget, readTarget } from "../support/engines.js";
import { above, equal, samePicture } from "../support/expect.js";

export const sharesEngine = true;

/** A head whose eyes each draw into a target of their own. The second sees the lamp 8 pixels further left. */
async function headStage(lab) {
  const stage = await lab.stage();
  const head = Object.assign(stage.camera, { cameraRigMode: BABYLON.Camera.RIG_MODE_CUSTOM });
  const lamp = stage.quad(stage.pbr(8));
  const eyes = [0, 8].map((x) => {
    const outputRenderTarget = createFloatTarget(stage.scene, stage.width, stage.height);
    const eye = Object.assign(stage.addCamera("eye"), { isRigCamera: true, rigParent: head, outputRenderTarget });
    eye.position.x = x;
    head.rigCameras.push(eye);
    return eye;
  });
  const pictures = async () => {
    await stage.settle();
    return Promise.all(eyes.map((eye) => readTarget(eye.outputRenderTarget)));
  };
  return { stage, lamp, eyes, pictures };
}

export default {
  async "eyes with a target each, as under WebXR's Layers feature, get a halo each"(lab) {
    const { stage, pictures } = await headStage(lab);
    stage.bloom({ iterations: 1, intensity: 0.2 });
    const [left, right] = await pictures();
    above(left.at(32, 39)[0], 0.1, "the left halo");
    samePicture(right.crop(8, 16, 32, 32), left.crop(16, 16, 32, 32), 0.01, "the two halos");
  },

  async "eyes that draw into layers, as on WebGPU, draw as without us, with one warning"(lab) {
    const { stage, lamp, eyes, pictures } = await headStage(lab);
    eyes.forEach((eye, layerIndex) => Object.assign(eye.outputRenderTarget, { layerIndex }));
    const plain = await pictures();

    stage.bloom().selection.add(lamp);
    for (const [index, eye] of (await pictures()).entries()) samePicture(eye, plain[index], 0, "an eye");
    const warnings = lab.takeLogs().map((message) => /on WebGPU.*use the WebGL2 engine/.test(message));
    equal(warnings, [true], "the warnings");
  },
};
