// With a threshold that nothing reaches, the default colour mode leaves all that Babylon draws as it is.
import { drawables, effectLayers, particles } from "../gallery/drawables.js";
import { Hanging } from "../gallery/hanging.js";
import { gui, guiMaterials, materialsLibrary } from "../gallery/libraries.js";
import { blendModes, fog, materials, orderIndependent, reflections } from "../gallery/materials.js";
import { ok } from "../support/expect.js";

export const sharesEngine = true;
export const scripts = ["gui", "materials"];

// On WebGPU a canvas and a target have mirrored sample patterns, so any post-process moves slanted edges a little.
const uprightDrawables = Object.fromEntries(
  Object.entries(drawables.exhibits).filter(([name]) => !["edges", "outline"].includes(name)),
);

const rooms = {
  materials,
  "materials under exact sRGB conversions": { ...materials, engineOptions: { useExactSrgbConversions: true } },
  "skyboxes, mirrors and refraction": reflections,
  fog,
  "blend modes": blendModes,
  "blend modes on a see-through canvas": {
    ...blendModes,
    prepare: (stage) => (blendModes.prepare(stage), (stage.scene.clearColor.a = 0.5)),
  },
  particles,
  "sprites, lines, layers and splats": drawables,
  "sprites, lines, layers and splats under MSAA": { exhibits: uprightDrawables, engineOptions: { antialias: true } },
  "effect layers": effectLayers,
  "order-independent transparency": orderIndependent(false),
  "order-independent transparency with render passes": orderIndependent(true),
  "the materials library": materialsLibrary,
  GUI: gui,
  "GUI's 3D materials": guiMaterials,
};

async function expectUnchanged(lab, room) {
  const hanging = await Hanging.of(lab, room);
  const plain = await hanging.picture();
  const plainOverWhite = hanging.stage.frame("white");

  hanging.stage.bloom({ threshold: 100, knee: 0 });
  hanging.expectSame(await hanging.picture(), plain, "over a black page");
  hanging.expectSame(hanging.stage.frame("white"), plainOverWhite, "over a white page");
  ok(hanging.stage.passNames().includes("bloom composite"), "the pipeline to draw");
}

export default Object.fromEntries(
  Object.entries(rooms).map(([name, room]) => [`bloom does not change ${name}`, (lab) => expectUnchanged(lab, room)]),
);
