// The model of an app, and fast-check's commands on it. A command records a step, which walk.js takes in the page.
import fc from "fast-check";

export const startingModel = () => ({
  size: [64, 48],
  /** Null while there is no pipeline. */
  bloom: { settings: {}, effects: [], selection: {}, onSide: false },
  /** What is on the main camera, in the order in which it came. */
  attached: ["bloom"],
  everAttached: [],
  meshes: ["lamp", "patch"],
  hasSideCamera: false,
  view: "main",
  processing: "none",
});

const SETTINGS = {
  enabled: [true, false],
  intensity: [0, 0.4, 1],
  threshold: [0.5, 0.9],
  iterations: [0, 1, 3, 9],
  filter: ["dual", "gaussian"],
  resolution: ["half", "quarter"],
  colorMode: ["auto", "hdr", "ldr"],
  samples: [1, 4],
  anamorphic: [0, 0.5],
  referenceHeight: [0, 100],
  compute: [true, false],
};
const MESHES = ["lamp", "patch", "brightLamp", "pane"];
const EFFECTS = ["vignette", "gaussianBlur", "edgeDetection", "fxaa"];
const NEIGHBOURS = ["default", "ssao", "ssr", "taa", "mirror", "transparency", "target", "shadow"];
const PREPASS_USERS = ["ssao", "ssr", "transparency"];

/** When a step is taken: with or without frames after it, or from inside a frame. */
const BETWEEN_FRAMES = ["no frame", "a frame", "settled"];
const ANY_MOMENT = [...BETWEEN_FRAMES, "onBeforeRender", "onBeforeCameraRender", "onAfterDrawPhase", "onAfterRender"];

const oneOf = (values) => fc.constantFrom(...values);

function toggle(list, item) {
  const index = list.indexOf(item);
  if (index < 0) list.push(item);
  else list.splice(index, 1);
  return index < 0;
}

/** `apply` changes the model, and returns the step: the name of an action of the app, and its arguments. */
function command(choice, moments, check, apply) {
  return fc.tuple(choice, oneOf(moments)).map(([chosen, moment]) => {
    let step = [];
    return {
      check: (model) => Boolean(check(model, chosen)),
      run(model, steps) {
        step = apply(model, chosen);
        steps.push({ moment, step });
      },
      toString: () => `${step.join(" ")} (${moment})`,
    };
  });
}

const always = () => true;
const hasBloom = (model) => model.bloom;
const nothing = fc.constant(null);
const anySetting = oneOf(Object.keys(SETTINGS)).chain((name) => fc.tuple(fc.constant(name), oneOf(SETTINGS[name])));

const changeSetting = command(anySetting, ANY_MOMENT, hasBloom, ({ bloom }, [name, value]) => {
  bloom.settings[name] = value;
  return ["set", name, value];
});

const toggleEffect = command(oneOf(EFFECTS), ANY_MOMENT, hasBloom, ({ bloom }, name) => [
  toggle(bloom.effects, name) ? "addEffect" : "removeEffect",
  name,
]);

const toggleSelection = command(
  fc.tuple(oneOf(MESHES), oneOf([0, 2])),
  ANY_MOMENT,
  (model, [mesh]) => model.bloom && model.meshes.includes(mesh),
  ({ bloom }, [mesh, intensity]) => {
    if (!(mesh in bloom.selection)) return ["select", mesh, (bloom.selection[mesh] = intensity)];
    delete bloom.selection[mesh];
    return ["deselect", mesh];
  },
);

// The patch stays: under order-independent transparency, Babylon's picture of an empty scene depends on earlier frames.
const isRemovable = (_, name) => name !== "patch";

const toggleMesh = command(oneOf(MESHES), BETWEEN_FRAMES, isRemovable, (model, name) => {
  delete model.bloom?.selection[name];
  return [toggle(model.meshes, name) ? "addMesh" : "removeMesh", name];
});

/**
 * Babylon fails on these without our pipeline. A second user of a running prepass gets frames drawn with the first
 * one's shaders, which is a GL error. Order-independent transparency beside any render target remakes its targets every
 * frame. A shadow depth wrapper cannot compile a shader that was made for the prepass.
 */
const CLASHES = [
  ["ssao", "ssr", "transparency"],
  ["mirror", "transparency"],
  ["target", "transparency"],
  ["shadow", ...PREPASS_USERS],
];

/** Whether Babylon's picture from another camera alone would depend on earlier frames, even without our pipeline. */
function needsMainCamera({ attached, everAttached }) {
  if (attached.includes("ssao") || attached.includes("ssr")) return true;
  // A prepass outlives its users, and resets the `applyByPostProcess` that the default pipeline has set.
  return attached.includes("default") && everAttached.some((name) => PREPASS_USERS.includes(name));
}

function fitsIn({ attached, everAttached, view }, name) {
  // On a prepass that an earlier user has left, Babylon's transparency reads destroyed WebGPU textures after a resize.
  if (name === "transparency" && everAttached.some((other) => ["ssao", "ssr"].includes(other))) return false;
  if (name === "shadow" && everAttached.some((other) => PREPASS_USERS.includes(other))) return false;
  const withIt = { attached: [...attached, name], everAttached: [...everAttached, name] };
  if (["side", "plain"].includes(view) && needsMainCamera(withIt)) return false;
  const rivals = [name, ...CLASHES.filter((group) => group.includes(name)).flat()];
  return !attached.some((other) => rivals.includes(other));
}

const addNeighbour = command(oneOf(NEIGHBOURS), BETWEEN_FRAMES, fitsIn, (model, name) => {
  model.attached.push(name);
  model.everAttached.push(name);
  return ["addNeighbour", name];
});

const neighboursOf = (model) => model.attached.filter((name) => name !== "bloom");

// Settled, or the next user of the prepass would meet this one's shaders.
const removeNeighbour = command(
  fc.nat(5),
  ["settled"],
  (model) => neighboursOf(model).length > 0,
  (model, index) => {
    const present = neighboursOf(model);
    const name = present[index % present.length];
    toggle(model.attached, name);
    return ["removeNeighbour", name];
  },
);

const toggleMainCamera = command(nothing, ANY_MOMENT, hasBloom, (model) => [
  toggle(model.attached, "bloom") ? "attach" : "detach",
  "main",
]);

const toggleSideCamera = command(nothing, BETWEEN_FRAMES, always, (model) => {
  model.hasSideCamera = !model.hasSideCamera;
  if (model.hasSideCamera) return ["addSideCamera"];
  model.view = "main";
  if (model.bloom) model.bloom.onSide = false;
  return ["removeSideCamera"];
});

const toggleBloomOnSide = command(
  nothing,
  ANY_MOMENT,
  (model) => model.bloom && model.hasSideCamera,
  ({ bloom }) => {
    bloom.onSide = !bloom.onSide;
    return [bloom.onSide ? "attach" : "detach", "side"];
  },
);

const changeView = command(
  oneOf(["main", "side", "both"]),
  BETWEEN_FRAMES,
  (model, view) => model.hasSideCamera && (view !== "side" || !needsMainCamera(model)),
  (model, view) => ["show", (model.view = view)],
);

/** The plain camera fills the canvas and never has bloom. */
const cut = command(
  nothing,
  BETWEEN_FRAMES,
  (model) => !needsMainCamera(model),
  (model) => ["show", (model.view = model.view === "plain" ? "main" : "plain")],
);

const changeProcessing = command(oneOf(["none", "exposure", "ACES"]), BETWEEN_FRAMES, always, (model, name) => [
  "process",
  (model.processing = name),
]);

// In "hdr", a target needs other programs than the camera does, so its first render is empty. The same holds without
// our pipeline beside Babylon's default pipeline and under a prepass.
const sharesPrograms = ({ bloom, everAttached }) =>
  bloom?.settings.colorMode !== "hdr" && !everAttached.some((name) => ["default", ...PREPASS_USERS].includes(name));

const renderTargetOnce = command(nothing, ["no frame"], sharesPrograms, () => ["renderTargetOnce"]);

const resize = command(fc.tuple(oneOf([24, 64, 90]), oneOf([32, 48])), BETWEEN_FRAMES, always, (model, size) => [
  "resize",
  ...(model.size = size),
]);

const togglePipeline = command(nothing, ANY_MOMENT, always, (model) => {
  model.attached = model.attached.filter((name) => name !== "bloom");
  model.bloom = model.bloom ? null : startingModel().bloom;
  if (!model.bloom) return ["disposeBloom"];
  model.attached.push("bloom");
  return ["addBloom"];
});

/** Those listed more than once come more often. */
export const commands = [
  ...Array(5).fill(changeSetting),
  ...Array(4).fill(addNeighbour),
  ...Array(2).fill([toggleEffect, toggleSelection, toggleMesh, cut, changeProcessing]).flat(),
  ...[removeNeighbour, toggleMainCamera, toggleSideCamera, toggleBloomOnSide, changeView, resize, togglePipeline],
  renderTargetOnce,
];

/** The shortest way from an empty scene to the model's state. */
export function stepsToBuild({ size, bloom, attached, meshes, hasSideCamera, view, processing }) {
  const steps = [["resize", ...size], ["process", processing], ...meshes.map((name) => ["addMesh", name])];
  if (hasSideCamera) steps.push(["addSideCamera"]);
  steps.push(["show", view]);
  for (const name of attached) steps.push(name === "bloom" ? ["addBloom"] : ["addNeighbour", name]);
  if (!bloom) return steps;

  if (!attached.includes("bloom")) steps.push(["addBloom"], ["detach", "main"]);
  if (bloom.onSide) steps.push(["attach", "side"]);
  return [
    ...steps,
    ...Object.entries(bloom.settings).map((setting) => ["set", ...setting]),
    ...bloom.effects.map((name) => ["addEffect", name]),
    ...Object.entries(bloom.selection).map((entry) => ["select", ...entry]),
  ];
}
