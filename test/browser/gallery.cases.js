// With a threshold that nothing reaches, the default colour mode leaves all that Babylon draws as it is.
import { drawables, effectLayers, particles } from "../gallery/drawables.js";
import { Hanging, WALL } from "../gallery/hanging.js";
import { expectKept, OUT_OF_REACH, PALE, seeThrough, softEdged } from "../gallery/kept.js";
import { gui, guiMaterials, materialsLibrary } from "../gallery/libraries.js";
import { blendModes, fog, materials, orderIndependent, reflections } from "../gallery/materials.js";
import { litStandard, overWall } from "../gallery/mixed.js";
import { ok } from "../support/expect.js";
import { ACES, setProcessing } from "../support/processings.js";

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

  hanging.stage.bloom(OUT_OF_REACH);
  hanging.expectSame(await hanging.picture(), plain, "over a black page");
  hanging.expectSame(hanging.stage.frame("white"), plainOverWhite, "over a white page");
  ok(hanging.stage.passNames().includes("bloom composite"), "the pipeline to draw");
}

/** The exhibits that are blended with what is behind them, by their names or their room's. */
const BLENDED_EXHIBITS =
  /see-through|additive|opacity|dashed|overlay|foreground|flare|splat|Fire|ShadowOnly|on a mesh|nearly opaque|three layers/;
const BLENDED_ROOMS = /^(blend modes|particles|effect layers|GUI's 3D materials)$/;
const SOFT_EDGED_ROOMS = /MSAA|^GUI$/;

const overDarkWall = overWall((scene) => litStandard(scene, WALL));

function forPaleRoom(roomName, name, exhibit) {
  // This blend mode keeps the brighter colour, so it would not show on a pale one.
  const keepsBrighter = name.endsWith(" MAX");
  // On a pale colour the sum passes white, and light above white fills an antialiased edge more than on a canvas.
  const passesWhite = name === "additive sprite" && roomName.includes("MSAA");
  const shown = keepsBrighter || passesWhite ? overDarkWall(exhibit) : exhibit;
  if (BLENDED_ROOMS.test(roomName) || BLENDED_EXHIBITS.test(name)) return seeThrough(shown);
  return SOFT_EDGED_ROOMS.test(roomName) ? softEdged(shown) : shown;
}

async function expectKeptUnderToneMapping(lab, roomName, room) {
  const exhibits = Object.fromEntries(
    Object.entries(room.exhibits).map(([name, exhibit]) => [name, forPaleRoom(roomName, name, exhibit)]),
  );
  const prepare = (stage) => {
    stage.scene.clearColor.set(...PALE, 1);
    setProcessing(stage.scene, ACES);
    room.prepare?.(stage);
  };
  const hanging = await Hanging.of(lab, { ...room, exhibits, prepare });
  // Some exhibits write an alpha below 1, and so let the page through. Here alpha is ours, and the picture is opaque.
  const overBlack = await hanging.picture();
  const plain = { black: overBlack, white: overBlack };

  hanging.stage.bloom(OUT_OF_REACH);
  await expectKept(hanging, exhibits, plain);
}

/** A room on an engine of its own compiles everything again, so it shows only the materials that compile quickly. */
function withoutSlowMaterials(room) {
  const quick = Object.entries(room.exhibits).filter(([name]) => !/PBR|Node|Background/.test(name));
  return room.engineOptions ? { ...room, exhibits: Object.fromEntries(quick) } : room;
}

// A see-through canvas needs its alpha for the page, so less of its picture can be kept under tone mapping.
const opaqueRooms = Object.entries(rooms).filter(([name]) => !name.includes("see-through canvas"));

export default Object.fromEntries([
  ...Object.entries(rooms).map(([name, room]) => [
    `bloom does not change ${name}`,
    (lab) => expectUnchanged(lab, room),
  ]),
  ...opaqueRooms.map(([name, room]) => [
    `under ACES and over a pale clear colour, bloom keeps ${name}`,
    (lab) => expectKeptUnderToneMapping(lab, name, withoutSlowMaterials(room)),
  ]),
]);
