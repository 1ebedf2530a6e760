// Runs in the page: a small game for two players. It is built from Babylon alone, with perspective cameras.
import { additive, litPbr, litStandard, withAlpha } from "../gallery/mixed.js";
import { Image } from "./image.js";
import { ACES, setProcessing } from "./processings.js";

const HUD_LAYER = 0x10000000;

const point = (x, y, z) => new BABYLON.Vector3(x, y, z);

/** A node material whose colour and alpha run from `bottom` to `top` up its mesh. */
function gradientMaterial(scene, bottom, top, isBlended) {
  const material = new BABYLON.NodeMaterial("gradient", scene, { shaderLanguage: +scene.getEngine().isWebGPU });
  const constant = (value) => Object.assign(new BABYLON.InputBlock("end"), { value: new BABYLON.Color4(...value) });
  const uv = new BABYLON.InputBlock("uv").setAsAttribute("uv");
  const split = new BABYLON.VectorSplitterBlock("split");
  const lerp = new BABYLON.LerpBlock("lerp");
  material.setToDefault();
  const [output] = material._fragmentOutputNodes;

  uv.output.connectTo(split.xyIn);
  constant(bottom).output.connectTo(lerp.left);
  constant(top).output.connectTo(lerp.right);
  split.y.connectTo(lerp.gradient);
  output.rgba.connectedPoint.disconnectFrom(output.rgba);
  lerp.output.connectTo(output.rgba);
  material.ignoreAlpha = !isBlended;
  material.build();
  return material;
}

function addCard(material, position, width, height = width) {
  const mesh = BABYLON.MeshBuilder.CreatePlane("card", { width, height }, material.getScene());
  return Object.assign(mesh, { material, position });
}

function addPlayer(scene, side) {
  const camera = new BABYLON.FreeCamera(`player ${side + 1}`, point(side - 0.5, 0, -10), scene);
  camera.viewport = new BABYLON.Viewport(side / 2, 0, 0.5, 1);
  return camera;
}

function addSparks(stage, emitter) {
  const color = new BABYLON.Color4(0.25, 0.15, 0.05, 0.8);
  const system = new BABYLON.ParticleSystem("sparks", 1, stage.scene);
  Object.assign(system, { emitter, particleTexture: stage.texture(Image.from(1, 1, () => 1)), manualEmitCount: 1 });
  Object.assign(system, { minSize: 1.5, maxSize: 1.5, minLifeTime: 1e6, maxLifeTime: 1e6 });
  Object.assign(system, { minEmitPower: 0, maxEmitPower: 0, color1: color, color2: color, colorDead: color });
  system.minEmitBox = system.maxEmitBox = BABYLON.Vector3.Zero();
  system.blendMode = BABYLON.ParticleSystem.BLENDMODE_ADD;
  system.start();
}

function addHud(stage) {
  const ui = BABYLON.GUI.AdvancedDynamicTexture.CreateFullscreenUI("hud", true, stage.scene);
  const bar = { background: "#00a000", thickness: 0, width: "96px", height: "6px", top: 26 };
  ui.addControl(Object.assign(new BABYLON.GUI.Rectangle(), bar));
  ui.layer.layerMask = HUD_LAYER;
  stage.quad(stage.standard([0.5, 0.4, 0.1]), 8, 56, 8, 8, -99).layerMask = HUD_LAYER;
  return Object.assign(stage.camera, { layerMask: HUD_LAYER, minZ: 0.99 });
}

/** Where things are in the picture of 128 by 64, with the limit of their error. */
export const landmarks = {
  "the sky": { at: [60, 58], limit: 3 },
  "the other player's sky": { at: [124, 58], limit: 3 },
  "the ground": { at: [6, 14], limit: 3 },
  "the crate": { at: [21, 24], limit: 3 },
  "the health bar": { at: [64, 6], limit: 3 },
  "the badge": { at: [8, 56], limit: 3 },
  "the flame": { at: [36, 21], limit: 8 },
  "the sparks": { at: [21, 43], limit: 8 },
  "the foot of the light shaft": { at: [51, 14], limit: 8 },
  "the head of the light shaft": { at: [51, 50], limit: 8 },
};

/** All but the explosion is too dim to glow at the pipeline's defaults. Returns that mesh, which is hidden. */
export function buildGame(stage) {
  const { scene } = stage;
  setProcessing(scene, { ...ACES, exposure: 2 });
  new BABYLON.HemisphericLight("day", point(0, 0.5, -1), scene).intensity = 0.7;
  scene.activeCameras = [addPlayer(scene, 0), addPlayer(scene, 1), addHud(stage)];

  addCard(gradientMaterial(scene, [0.55, 0.5, 0.45, 1], [0.15, 0.3, 0.6, 1], false), point(0, 0, 10), 24, 20);
  addCard(litPbr(scene, [0.04, 0.08, 0.03]), point(0, -4, 2), 16, 6);
  addCard(litStandard(scene, [0.5, 0.35, 0.2]), point(-2, -1, 0), 1.5);
  addCard(additive(withAlpha(litStandard(scene, [0.4, 0.15, 0.05]), 0.5)), point(0, -1.5, 0), 1.5);
  addSparks(stage, point(-2, 1.5, 0));
  // The shaft's alpha leaves 0 to 1 at both ends, as it often does in a node material.
  addCard(gradientMaterial(scene, [0.6, 0.55, 0.4, -0.6], [0.6, 0.55, 0.4, 1.6], true), point(2, 0, 0), 1, 6);

  const fire = litPbr(scene, [0, 0, 0]);
  fire.emissiveColor.set(12, 6, 2);
  const explosion = addCard(fire, point(0, 1.5, 0), 1);
  explosion.isVisible = false;
  scene.freezeMaterials();
  return explosion;
}
