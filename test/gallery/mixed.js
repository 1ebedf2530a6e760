// Things that Babylon's image processing reaches beside things that it does not, made of few programs.
import { ACES } from "../support/processings.js";
import { drawables, particles } from "./drawables.js";
import { PAINT } from "./hanging.js";
import { seeThrough, softEdged } from "./kept.js";
import { gui, materialsLibrary } from "./libraries.js";

const SLATE = [64, 96, 128].map((value) => value / 255);
const HUD_LAYER = 0x10000000;

const pick = ({ exhibits }, names) => Object.fromEntries(names.map((name) => [name, exhibits[name]]));

/** The changed exhibits keep their marks, such as `seeThrough`. */
export function mapExhibits(exhibits, change, suffix = "") {
  const changed = (exhibit) => Object.assign(change(exhibit), exhibit);
  return Object.fromEntries(Object.entries(exhibits).map(([name, exhibit]) => [name + suffix, changed(exhibit)]));
}

export function litStandard(scene, color) {
  const material = new BABYLON.StandardMaterial("lit", scene);
  material.diffuseColor.set(...color);
  material.specularColor.setAll(0);
  return material;
}

export function litPbr(scene, color) {
  const material = new BABYLON.PBRMaterial("lit", scene);
  material.albedoColor.set(...color);
  return Object.assign(material, { metallic: 0, roughness: 0.8 });
}

/** A node material that puts out exactly this colour. With an alpha it is blended. */
export function flatNodeMaterial(scene, color, alpha = undefined) {
  const material = new BABYLON.NodeMaterial("node", scene, { shaderLanguage: +scene.getEngine().isWebGPU });
  material.setToDefault();
  const [output] = material._fragmentOutputNodes;
  output.rgba.sourceBlock.value = new BABYLON.Color4(...color, alpha ?? 1);
  material.forceAlphaBlending = alpha !== undefined;
  material.ignoreAlpha = alpha === undefined;
  material.build();
  return material;
}

/** A blended `ShaderMaterial` that puts out exactly these values. */
export function blendedShader(stage, color, alpha) {
  return stage.raw(color, { opacity: 0.5 }).setColor4("color", new BABYLON.Color4(...color, alpha));
}

export const additive = (material) => Object.assign(material, { alphaMode: BABYLON.Constants.ALPHA_ADD });
export const withAlpha = (material, alpha) => Object.assign(material, { alpha });

/** Blended, though it hides what is behind it. */
export function blendedAtAlphaOne(material) {
  return Object.assign(material, { transparencyMode: BABYLON.Material.MATERIAL_ALPHABLEND });
}

function withOwnProcessing(material, settings) {
  material.imageProcessingConfiguration = Object.assign(new BABYLON.ImageProcessingConfiguration(), settings);
  return material;
}

function guiRectangle(tile, background) {
  const { x, y } = tile.at();
  const place = { left: x - tile.stage.width / 2, top: tile.stage.height / 2 - y, width: "16px", height: "16px" };
  const ui = BABYLON.GUI.AdvancedDynamicTexture.CreateFullscreenUI("ui", true, tile.scene);
  ui.addControl(Object.assign(new BABYLON.GUI.Rectangle(), { background, thickness: 0, ...place }));
}

const opaque = {
  "lit StandardMaterial": (tile) => tile.quad(litStandard(tile.scene, PAINT)),
  "lit PBRMaterial": (tile) => tile.quad(litPbr(tile.scene, [0.3, 0.1, 0.02])),
  ShaderMaterial: (tile) => tile.quad(tile.stage.raw(SLATE)),
  NodeMaterial: (tile) => tile.quad(flatNodeMaterial(tile.scene, SLATE)),
  "green GUI": softEdged((tile) => guiRectangle(tile, "#00d000")),
  ...pick(drawables, ["sprite", "lines"]),
  "blended StandardMaterial of alpha 1": (tile) => tile.quad(blendedAtAlphaOne(litStandard(tile.scene, PAINT))),
  "blended ShaderMaterial of alpha 1": (tile) => tile.quad(blendedShader(tile.stage, SLATE, 1)),
  "own tone mapping": (tile) => tile.quad(withOwnProcessing(tile.stage.standard(PAINT), { ...ACES, exposure: 0.7 })),
  "own neutral image processing": (tile) => tile.quad(withOwnProcessing(tile.stage.standard(PAINT), {})),
};

const blended = {
  "pale glass": (tile) => tile.quad(withAlpha(litStandard(tile.scene, [0.9, 0.9, 1]), 0.3)),
  "dark glass": (tile) => tile.quad(withAlpha(litStandard(tile.scene, [0.1, 0.05, 0.1]), 0.6)),
  "PBR glass": (tile) => tile.quad(withAlpha(tile.stage.pbr([0.3, 0.05, 0.2]), 0.5)),
  "additive StandardMaterial": (tile) => tile.quad(additive(withAlpha(litStandard(tile.scene, PAINT), 0.5))),
  "see-through ShaderMaterial": (tile) => tile.quad(blendedShader(tile.stage, PAINT, 0.5)),
  "additive ShaderMaterial": (tile) => tile.quad(additive(blendedShader(tile.stage, PAINT, 0.5))),
  ...pick(drawables, ["see-through sprite", "additive sprite"]),
  ...pick(gui, ["full-screen GUI, see-through"]),
  "covering particle": particles.exhibits["CPU STANDARD"],
  "additive particle": particles.exhibits["CPU ADD"],
};

const markSeeThrough = (exhibits) =>
  Object.fromEntries(Object.entries(exhibits).map(([name, exhibit]) => [name, seeThrough(exhibit)]));

const things = { ...opaque, ...markSeeThrough(blended) };

/** The wall leaves a rim of the clear colour, and its light stays below white. */
export const overWall = (makeWall) => (exhibit) => (tile) => {
  tile.quad(makeWall(tile.scene), 22, 10);
  return exhibit(tile);
};

const overStandardWall = overWall((scene) => litStandard(scene, [0.4, 0.6, 0.5]));
const overPbrWall = overWall((scene) => litPbr(scene, [0.12, 0.3, 0.2]));

/** Moves what the exhibit makes to the HUD camera's layer. */
const onHud = (exhibit) => (tile) => {
  const { scene } = tile;
  const drawn = () => [scene.meshes, scene.spriteManagers ?? [], scene.layers, scene.particleSystems].flat();
  const before = drawn();
  exhibit(tile);
  for (const each of drawn()) if (!before.includes(each)) each.layerMask = HUD_LAYER;
};

const overBoth = (exhibits, over = overPbrWall) => ({ ...exhibits, ...mapExhibits(exhibits, over, " over a wall") });

/** Each thing over the clear colour and over a lit wall. */
export const mixed = {
  ...overBoth(things),
  ...pick(drawables, ["background layer"]),
  ...pick(materialsLibrary, ["SkyMaterial"]),
};

const withoutPbr = Object.fromEntries(Object.entries(things).filter(([name]) => !name.includes("PBR")));

/** For cases that need new programs for every material: PBR's take the longest to compile. */
export const mixedWithoutPbr = overBoth(withoutPbr, overStandardWall);

/** The same things for a HUD camera, while the walls stay with the main camera. */
export const mixedOnHud = overBoth(mapExhibits(things, onHud));

export function addHudCamera(stage) {
  const hud = Object.assign(stage.addCamera("hud"), { layerMask: HUD_LAYER });
  stage.scene.activeCameras = [stage.camera, hud];
  return hud;
}
