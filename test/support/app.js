// Runs in the page: the scene, the loop and the measures that the cases about an app's life share.
import { pause } from "./settle.js";
import { readCanvas } from "./stage.js";
import { wrap } from "./standIns.js";

/** Only the lamp passes this threshold, and its halo does not reach the patch. */
export const LAMP_ONLY = { threshold: 0.8, knee: 0, intensity: 1, iterations: 2 };

/** A white lamp and a grey patch on a blue background. */
export async function lampStage(lab, options = undefined) {
  const stage = await lab.stage(64, 64, options);
  stage.scene.clearColor.set(0.2, 0.3, 0.4, 1);
  const patch = stage.quad(stage.standard(0.4), 8, 8, 12);
  const lamp = stage.quad(stage.standard(1), 44, 44);
  return Object.assign(stage, { patch, lamp });
}

/** Beside that lamp, the background's red is 51. */
export const hasHalo = (picture) => picture.at(44, 50)[0] > 65;

/** Runs the engine's own loop until `isDone(frames)`, and returns the last picture. */
export function runLoop({ engine, scene }, isDone) {
  return new Promise((resolve, reject) => {
    let frames = 0;
    const stop = () => {
      engine.stopRenderLoop();
      engine.onEndFrameObservable.remove(observer);
    };
    const observer = engine.onEndFrameObservable.add(() => {
      if (!isDone(++frames)) return;
      stop();
      resolve(readCanvas(engine.getRenderingCanvas()));
    });

    engine.runRenderLoop(() => {
      try {
        scene.render();
      } catch (error) {
        stop();
        reject(error);
      }
    });
  });
}

/** Fails with a message where a promise would hang the case. */
export function resolves(promise, what) {
  const givenUp = pause(20000).then(() => Promise.reject(new Error(`Expected ${what} to resolve.`)));
  return Promise.race([promise, givenUp]);
}

/** Counts calls of these methods on all the owners, from now on. */
export function countCalls(owners, ...methods) {
  const counter = { calls: 0 };
  for (const owner of owners)
    for (const method of methods) wrap(owner, method, (original, ...args) => (counter.calls++, original(...args)));
  return counter;
}

/** Babylon's own pipelines, set up so that they run but leave the picture as it is. */
export const neighbours = {
  default: ({ scene, camera }) => new BABYLON.DefaultRenderingPipeline("default", true, scene, [camera]),

  ssao({ scene, camera }) {
    const { TEXTURETYPE_HALF_FLOAT } = BABYLON.Constants;
    const pipeline = new BABYLON.SSAO2RenderingPipeline("ssao", scene, 0.5, [camera], false, TEXTURETYPE_HALF_FLOAT);
    return Object.assign(pipeline, { totalStrength: 0, samples: 2, expensiveBlur: false });
  },

  ssr({ scene, camera }) {
    const { TEXTURETYPE_HALF_FLOAT } = BABYLON.Constants;
    const pipeline = new BABYLON.SSRRenderingPipeline("ssr", scene, [camera], false, TEXTURETYPE_HALF_FLOAT);
    return Object.assign(pipeline, { reflectivityThreshold: 2, blurDispersionStrength: 0 });
  },

  taa({ scene, camera }) {
    const pipeline = new BABYLON.TAARenderingPipeline("taa", scene, [camera], BABYLON.Constants.TEXTURETYPE_HALF_FLOAT);
    return Object.assign(pipeline, { samples: 1, factor: 1, disableOnCameraMove: false });
  },

  motionBlur: ({ scene, camera }) =>
    Object.assign(new BABYLON.MotionBlurPostProcess("motionBlur", scene, 1, camera), { motionStrength: 0 }),
};

/** A mirror on `mesh` that shows `reflected`. */
export function addMirror({ scene }, mesh, reflected) {
  const mirror = new BABYLON.MirrorTexture("mirror", 16, scene);
  mirror.mirrorPlane = new BABYLON.Plane(0, 0, 1, -10);
  mirror.renderList = reflected;
  mesh.material.reflectionTexture = mirror;
  return mirror;
}
