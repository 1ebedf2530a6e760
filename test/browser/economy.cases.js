// Memory follows what is drawn, and no work grows with the scene without need.
import { countCalls, LAMP_ONLY, lampStage, runLoop } from "../support/app.js";
import { createFloatTarget } from "../support/engines.js";
import { above, below, equal, samePicture } from "../support/expect.js";
import { pause, readCanvas } from "../support/stage.js";

export const sharesEngine = true;

const MODES = [{}, { colorMode: "hdr" }];

function addCrowd(stage, count = 12) {
  return Array.from({ length: count }, (_, index) => stage.quad(stage.standard(0.3), 2 + 3 * index, 24, 2));
}

/** Counts how often a mesh loses its shader or is given one. */
function countResets(meshes) {
  const subMeshes = meshes.flatMap((mesh) => mesh.subMeshes);
  return countCalls(subMeshes, "resetDrawCache", "setEffect");
}

/** Counts how often an element of the scene's meshes or materials is read. */
function countListReads(scene) {
  const counter = { reads: 0 };
  const get = (list, key) => {
    if (/^\d+$/.test(String(key))) counter.reads++;
    return list[key];
  };
  for (const name of ["meshes", "materials"]) scene[name] = new Proxy(scene[name], { get });
  return counter;
}

function addView(engine, camera, size) {
  const canvas = document.body.appendChild(document.createElement("canvas"));
  canvas.style.cssText = `width: ${size}px; height: ${size}px`;
  engine.registerView(canvas, camera);
  return canvas;
}

export default {
  async "idle cameras give their targets back within 120 frames, and draw as before when they return"(lab) {
    const stage = await lampStage(lab);
    const cameras = [stage.camera, ...Array.from({ length: 7 }, (_, index) => stage.addCamera(`spare ${index}`))];
    stage.bloom(LAMP_ONLY, cameras);
    const first = await stage.bytes();
    const ofOneCamera = stage.targets.length;

    for (const camera of cameras) {
      stage.scene.activeCamera = camera;
      await stage.settle();
    }
    for (let frame = 0; frame < 120; frame++) stage.draws();
    equal(stage.targets.length, ofOneCamera, "the targets held");

    stage.scene.activeCamera = stage.camera;
    samePicture(stage.frame(), first, 0, "the first frame of a camera that returns");
  },

  async "views of different sizes make no target once warm, and a drag-resize piles nothing up"(lab) {
    for (const ownCameras of [false, true]) {
      const stage = await lampStage(lab, {});
      const cameras = ownCameras ? [stage.camera, stage.addCamera("other")] : [];
      stage.bloom(LAMP_ONLY, stage.scene.cameras);
      for (const camera of stage.scene.cameras) {
        stage.scene.activeCamera = camera;
        await stage.settle();
      }
      const views = [64, 40].map((size, index) => addView(stage.engine, cameras[index], size));
      await runLoop(stage, (frames) => frames === 4);
      const warm = stage.targets.length;

      const made = stage.watchCreations();
      await runLoop(stage, (frames) => frames === 4);
      const kind = ownCameras ? "with a camera each" : "with one camera";
      equal(made.targets, 0, `the targets made ${kind}`);
      // Under SwiftShader, Babylon's views of a WebGPU engine are often black, with or without a pipeline.
      if (!lab.isWebGPU) {
        above(readCanvas(views[0]).at(44, 50)[0], 65, `the halo in the large view ${kind}`);
        above(readCanvas(views[1]).at(27, 31)[0], 65, `the halo in the small view ${kind}`);
      }

      await runLoop(stage, (frames) => {
        views[1].style.width = `${40 + frames}px`;
        return frames === 20;
      });
      below(stage.targets.length, 2 * warm, "the targets held after a drag");
      for (const view of views) view.remove();
    }
  },

  async "two cameras that share an output target, one with bloom, reset no mesh"(lab) {
    const stage = await lampStage(lab);
    const crowd = addCrowd(stage);
    const other = stage.addCamera("other", [0, 0, 0.25, 0.25]);
    stage.scene.activeCameras = [stage.camera, other];
    other.outputRenderTarget = stage.camera.outputRenderTarget = createFloatTarget(stage.scene, 64, 64);
    const resets = countResets(crowd);

    for (const mode of MODES) {
      const bloom = stage.bloom({ ...LAMP_ONLY, ...mode });
      above((await stage.floats()).at(44, 50)[0], 0.25, "the halo");
      resets.calls = 0;
      for (let frame = 0; frame < 3; frame++) stage.draws();
      equal(resets.calls, 0, `the resets in "${bloom.colorMode}"`);
      bloom.dispose();
    }
  },

  async "a steady frame resets nothing, and reads the scene's lists no more than a plain one"(lab) {
    const stage = await lampStage(lab);
    const resets = countResets(addCrowd(stage));
    const lists = countListReads(stage.scene);
    const workOfAFrame = async () => {
      await stage.settle();
      resets.calls = lists.reads = 0;
      stage.draws();
      return { resets: resets.calls, reads: lists.reads };
    };
    const plain = await workOfAFrame();
    above(plain.reads, 0, "the reads of a plain frame");

    for (const mode of MODES) {
      const bloom = stage.bloom({ ...LAMP_ONLY, ...mode });
      equal(await workOfAFrame(), plain, `the work in "${bloom.colorMode}"`);
      bloom.dispose();
    }
  },

  async "a material that is loaded later touches only its own meshes"(lab) {
    const stage = await lampStage(lab);
    const resets = countResets(addCrowd(stage));

    for (const mode of MODES) {
      const bloom = stage.bloom({ ...LAMP_ONLY, ...mode });
      await stage.settle();
      resets.calls = 0;
      const late = [stage.standard(0.4), stage.standard(0.4)];
      late[1].imageProcessingConfiguration = new BABYLON.ImageProcessingConfiguration();
      const meshes = late.map((material, index) => stage.quad(material, 4 + 8 * index, 56, 6));

      const picture = await stage.bytes();
      samePicture(picture.crop(10, 54, 4, 4), picture.crop(6, 6, 4, 4), 2, "the new mesh against the patch");
      equal(resets.calls, 0, `the resets of other meshes in "${bloom.colorMode}"`);
      for (const owner of [...meshes, bloom]) owner.dispose();
    }
  },

  async "disposed meshes and materials are let go"(lab) {
    const stage = await lampStage(lab);
    const drawAndDispose = async (bloom) => {
      const crowd = addCrowd(stage, 20);
      for (const mesh of crowd) {
        mesh.material.imageProcessingConfiguration = new BABYLON.ImageProcessingConfiguration();
        bloom?.selection.add(mesh);
      }
      await stage.settle();
      const held = crowd.flatMap(({ material }) => [material, material.imageProcessingConfiguration]);
      for (const mesh of crowd) mesh.dispose(false, true);
      return held.map((object) => new WeakRef(object));
    };
    const survivors = async (bloom) => {
      const references = await drawAndDispose(bloom);
      await stage.settle();
      await pause(20);
      await globalThis.gc({ type: "major", execution: "async" });
      return references.filter((reference) => reference.deref()).length;
    };
    const plain = await survivors();
    below(plain, 8, "what Babylon itself holds of 40 objects");

    for (const mode of MODES) {
      const bloom = stage.bloom({ ...LAMP_ONLY, ...mode });
      // The last one drawn may stay in a cache.
      below(await survivors(bloom), plain + 2, `the objects held in "${bloom.colorMode}"`);
      bloom.dispose();
    }
  },

  async "new instances do not reset their source over and over"(lab) {
    const stage = await lampStage(lab);
    const { patch } = stage;
    patch.material.imageProcessingConfiguration = new BABYLON.ImageProcessingConfiguration();
    patch.material.imageProcessingConfiguration.contrast = 1.2;
    patch.createInstance("first");
    stage.bloom(LAMP_ONLY);
    await stage.settle();

    const resets = countCalls(patch.subMeshes, "resetDrawCache");
    for (let frame = 0; frame < 5; frame++) {
      patch.createInstance("next");
      stage.draws();
    }
    below(resets.calls, 1, "the resets");
  },
};
