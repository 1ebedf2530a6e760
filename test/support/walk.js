// Runs in the page: takes the steps of walkCommands.js in a real scene.
import { addMirror, LAMP_ONLY, neighbours } from "./app.js";
import { above, equal, samePicture } from "./expect.js";
import { inLab } from "./lab.js";
import { ACES, setProcessing } from "./processings.js";
import { blockedNames, materialPrograms } from "./programs.js";
import { renderOnce } from "./renderOnce.js";
import { addWrappedShadow } from "./shadowWrapper.js";
import { Stage } from "./stage.js";

const PROCESSINGS = {
  none: { toneMappingEnabled: false, exposure: 1 },
  exposure: { toneMappingEnabled: false, exposure: 0.6 },
  ACES,
};

let serial = 0;

/** Gives the material shader text of its own. Otherwise only the first walk on an engine would compile it. */
function uncached(material) {
  if (material.getScene().getEngine().isWebGPU) return material;
  new BABYLON.MaterialPluginBase(material, "serial", 200, { [`SERIAL_${serial++}`]: true }, true, true);
  return material;
}

const MESHES = {
  lamp: (stage) => stage.quad(stage.standard(1), 16, 20),
  patch: (stage) => stage.quad(uncached(stage.standard(0.4)), 8, 8, 12, 12, 1),
  brightLamp: (stage) => stage.quad(stage.pbr([6, 3, 1]), 44, 24, 4),
  pane: (stage) => stage.quad(Object.assign(stage.standard([0.2, 0.7, 0.3]), { alpha: 0.5 }), 14, 14, 12, 12, -1),
};

const EFFECTS = {
  vignette: () => new BabylonBloom.VignetteEffect({ intensity: 0.5 }),
  gaussianBlur: () => new BabylonBloom.GaussianBlurEffect({ iterations: 1 }),
  edgeDetection: () => new BabylonBloom.EdgeDetectionEffect(),
  fxaa: () => new BabylonBloom.PostProcessEffect("fxaa", (camera) => [new BABYLON.FxaaPostProcess("fxaa", 1, camera)]),
};

const NEIGHBOURS = {
  ...neighbours,
  mirror(stage) {
    const mesh = stage.quad(stage.standard(0.1), 4, 28, 4);
    const shown = stage.quad(stage.standard(0.3), 4, 24, 2);
    addMirror(stage, mesh, [shown]);
    return { dispose: () => [mesh, shown].forEach((each) => each.dispose(false, true)) };
  },
  target(stage) {
    const screen = stage.quad(stage.standard(0), 20, 4, 6);
    const shown = stage.quad(stage.standard([0.5, 0.3, 0.2]), 20, 10, 4);
    const target = new BABYLON.RenderTargetTexture("screen", 32, stage.scene);
    target.renderList = [shown];
    stage.scene.customRenderTargets.push(target);
    screen.material.emissiveTexture = target;
    return { dispose: () => [screen, shown].forEach((each) => each.dispose(false, true)) };
  },
  shadow: (stage) => addWrappedShadow(stage, 36, 8, 12),
  transparency({ scene }) {
    scene.useOrderIndependentTransparency = true;
    return { dispose: () => (scene.useOrderIndependentTransparency = false) };
  },
};

/** The actions that steps name. Without bloom, the actions on the pipeline do nothing. */
function createApp(stage, withBloom) {
  const { scene, engine } = stage;
  const cameras = { main: stage.camera, plain: stage.addCamera("plain") };
  const owned = new Map();
  const remove = (name, ...args) => {
    owned.get(name).dispose(...args);
    owned.delete(name);
  };
  let bloom;
  scene.clearColor.set(0.2, 0.3, 0.4, 1);

  const app = {
    addBloom: () => withBloom && (bloom = stage.bloom(LAMP_ONLY)),
    disposeBloom: () => bloom?.dispose(),
    set: (name, value) => bloom?.configure({ [name]: value }),
    addEffect: (name) => bloom?.stack.add(EFFECTS[name]()),
    removeEffect: (name) => bloom?.stack.remove(bloom.stack.get(name)),
    select: (name, intensity) => bloom?.selection.add(owned.get(name), { intensity }),
    deselect: (name) => bloom?.selection.remove(owned.get(name)),
    attach: (name) => bloom?.addCamera(cameras[name]),
    detach: (name) => bloom?.removeCamera(cameras[name]),
    addMesh: (name) => owned.set(name, MESHES[name](stage)),
    removeMesh: (name) => remove(name, false, true),
    addNeighbour: (name) => owned.set(name, NEIGHBOURS[name](stage)),
    removeNeighbour: (name) => remove(name),
    addSideCamera: () => (cameras.side = stage.addCamera("side", [0.5, 0.5, 0.5, 0.5])),
    removeSideCamera() {
      app.show("main");
      cameras.side.dispose();
      delete cameras.side;
    },
    show(view) {
      scene.activeCameras = view === "both" ? [cameras.main, cameras.side] : [];
      scene.activeCamera = cameras[view] ?? cameras.main;
    },
    process: (name) => setProcessing(scene, PROCESSINGS[name]),
    async renderTargetOnce() {
      await stage.settle();
      const photo = await renderOnce(stage, [owned.get("patch")]);
      above(photo.sum(), 0, "the light in a target that is rendered once");
    },
    resize(width, height) {
      engine.setSize(width, height);
      Object.assign(cameras.main, { orthoRight: width, orthoTop: height });
    },
    disposeAll() {
      bloom?.dispose();
      for (const name of [...owned.keys()]) (name in MESHES ? app.removeMesh : app.removeNeighbour)(name);
      if (cameras.side) app.removeSideCamera();
    },
  };
  return app;
}

/** Babylon keeps and frees its shaders through observers that fire once. */
const isLasting = (observer) => !observer._willBeUnregistered && !observer.unregisterOnNextCall;

function observersOf(owners) {
  const counts = {};
  for (const [ownerName, owner] of Object.entries(owners)) {
    for (const [name, value] of Object.entries(owner)) {
      if (!(value instanceof BABYLON.Observable)) continue;
      counts[`${ownerName}.${name}`] = value.observers.filter(isLasting).length;
    }
  }
  return counts;
}

async function census(stage) {
  const { engine, scene, camera } = stage;
  await stage.settle();
  return {
    targets: stage.targets.length,
    passes: engine.postProcesses.length + scene.postProcesses.length + stage.passNames().length,
    ...observersOf({ engine, scene, camera, imageProcessing: scene.imageProcessingConfiguration }),
    pipelines: scene.postProcessRenderPipelineManager.supportedPipelines.length,
    renderPasses: engine.getRenderPassNames().filter(Boolean).length,
    components: scene._serializableComponents.length,
    linearMaterials: +scene.imageProcessingConfiguration.applyByPostProcess,
  };
}

const leavesAuto = ([action, name, value]) => action === "set" && name === "colorMode" && value !== "auto";

/**
 * With several weights, or under order-independent transparency, the redraw needs programs of its own. They compile at
 * once, so that each weight holds in every frame.
 */
function redrawMayBlock(steps) {
  const selections = steps.filter(({ step }) => step[0] === "select").length;
  const peels = steps.some(({ step }) => step[0] === "addNeighbour" && step[1] === "transparency");
  return selections > (peels ? 0 : 1);
}

/**
 * Returns the last picture, the materials' programs that blocked before any other colour mode than "auto" was set,
 * and by how much each count has grown once everything is disposed.
 */
async function walk(engine, steps, withBloom) {
  engine.setSize(64, 48);
  const stage = new Stage(engine);
  const app = createApp(stage, withBloom);
  const start = await census(stage);
  const programs = materialPrograms(engine);
  const firstProgram = programs.length;
  const blockedSoFar = () => blockedNames(programs.slice(firstProgram));
  let blockedInAuto;

  for (const [index, { moment, step }] of steps.entries()) {
    const [action, ...args] = step;
    if (leavesAuto(step) || redrawMayBlock(steps.slice(0, index + 1))) blockedInAuto ??= blockedSoFar();
    const act = () => app[action](...args);
    if (moment.startsWith("on")) stage.scene[`${moment}Observable`].addOnce(act);
    else if (action === "renderTargetOnce") await act();
    else act();

    if (moment === "settled") await stage.settle();
    else if (moment !== "no frame") stage.draws();
  }
  // A new shadow generator does nothing in its first frame, so one quiet frame does not show that all is drawn.
  await stage.settle();
  const picture = await stage.bytes();

  app.disposeAll();
  const end = Object.entries(await census(stage));
  stage.scene.dispose();
  return {
    picture,
    blocked: blockedInAuto ?? blockedSoFar(),
    growth: end.map(([name, count]) => [name, count - (start[name] ?? 0)]).filter(([, more]) => more > 0),
  };
}

/** `steps` must end in the same picture as `freshSteps`, block on no material's program, and leave nothing behind. */
export function checkWalk(backend, steps, freshSteps, withBloom) {
  const check = async (lab) => {
    const { engine, scene } = await lab.stage();
    scene.dispose();
    const walked = await walk(engine, steps, withBloom);
    const fresh = await walk(engine, freshSteps, withBloom);
    samePicture(walked.picture, fresh.picture, 2, "the last picture against a fresh scene's");
    equal([...walked.blocked, ...fresh.blocked], [], 'the programs that block in "auto"');

    // Babylon's own pipelines leave things behind, such as the prepass. The same steps without bloom show what.
    if (walked.growth.length === 0) return;
    const babylons = new Map((await walk(engine, steps, false)).growth);
    const ours = walked.growth.filter(([name, more]) => more > (babylons.get(name) ?? 0));
    equal(ours, [], "what is left after disposal");
  };
  return inLab(check, backend, true);
}
