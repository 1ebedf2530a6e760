// What Babylon's core draws beside meshes with materials.
import { forEachConstant, PAINT, WALL } from "./hanging.js";

const paint = () => BABYLON.Color3.FromArray(PAINT);
const across = (tile) => [tile.at(-8, 0.5), tile.at(8, 0.5)];

function greasedLine(tile, materialType) {
  const options = { color: paint(), width: 6, materialType: BABYLON.GreasedLineMeshMaterialType[materialType] };
  BABYLON.CreateGreasedLine("greased", { points: [tile.at(-8), tile.at(8)] }, options, tile.scene);
}

function sprite(tile, color) {
  const manager = new BABYLON.SpriteManager("sprites", "", 1, 1, tile.scene);
  manager.texture = tile.texture(color);
  Object.assign(new BABYLON.Sprite("sprite", manager), { size: 16, position: tile.at() });
  return manager;
}

function layer(tile, isBackground, color) {
  return Object.assign(new BABYLON.Layer("layer", null, tile.scene, isBackground), { texture: tile.sheet(color) });
}

/** Covers the pixel centres that the edges of a 12-pixel quad would fall between. */
function offGrid(mesh) {
  mesh.position.addInPlaceFromFloats(0.3, 0.3, 0);
  return mesh;
}

export const drawables = {
  exhibits: {
    sprite: (tile) => sprite(tile, PAINT),
    "see-through sprite": (tile) => sprite(tile, [...PAINT, 0.5]),
    "additive sprite": (tile) => (sprite(tile, PAINT).blendMode = BABYLON.Constants.ALPHA_ADD),
    lines: (tile) => (BABYLON.MeshBuilder.CreateLines("lines", { points: across(tile) }, tile.scene).color = paint()),
    "dashed lines": (tile) => {
      const options = { points: across(tile), dashNb: 2 };
      Object.assign(BABYLON.MeshBuilder.CreateDashedLines("dashes", options, tile.scene), {
        color: paint(),
        alpha: 0.6,
      });
    },
    "greased line, simple": (tile) => greasedLine(tile, "MATERIAL_TYPE_SIMPLE"),
    "greased line, standard": (tile) => greasedLine(tile, "MATERIAL_TYPE_STANDARD"),
    "greased line, PBR": (tile) => greasedLine(tile, "MATERIAL_TYPE_PBR"),
    points: (tile) => offGrid(tile.quad(Object.assign(tile.stage.standard(PAINT), { pointsCloud: true }))),
    edges: (tile) =>
      Object.assign(offGrid(tile.hiddenQuad()).enableEdgesRendering(), {
        edgesWidth: 100,
        edgesColor: paint().toColor4(),
      }),
    outline: (tile) => {
      const ball = BABYLON.MeshBuilder.CreateSphere("ball", { diameter: 12, segments: 4 }, tile.scene);
      Object.assign(ball, { position: tile.at(0.2, 0.3), material: tile.stage.standard(WALL) });
      Object.assign(ball, { renderOutline: true, outlineWidth: 3, outlineColor: paint() });
    },
    overlay: (tile) => Object.assign(tile.hiddenQuad(), { renderOverlay: true, overlayColor: paint() }),
    "bounding box": (tile) => {
      tile.scene.getBoundingBoxRenderer().frontColor = paint();
      offGrid(tile.hiddenQuad()).showBoundingBox = true;
    },
    instance: (tile) => {
      const source = tile.quad(tile.stage.standard(PAINT));
      source.createInstance("instance");
      source.isVisible = false;
    },
    "thin instance": (tile) => tile.quad(tile.stage.standard(PAINT)).thinInstanceAddSelf(),
    "solid particles": (tile) => {
      const model = tile.quad(null);
      const system = new BABYLON.SolidParticleSystem("solid", tile.scene);
      system.addShape(model, 1, { positionFunction: (particle) => (particle.color = paint().toColor4()) });
      system.buildMesh().position = tile.at();
      model.dispose();
    },
    "later rendering group": (tile) => (tile.quad(tile.stage.standard(PAINT)).renderingGroupId = 1),
    "background layer": (tile) => layer(tile, true, PAINT),
    "foreground layer": (tile) => layer(tile, false, [...PAINT, 0.5]),
    "lens flare": (tile) => {
      const system = new BABYLON.LensFlareSystem("flares", { position: tile.at(0, 0, -50) }, tile.scene);
      Object.assign(system, { borderLimit: 1, meshesSelectionPredicate: () => false });
      new BABYLON.LensFlare(0.11, 1, paint(), "", system).texture = tile.texture(0.6);
    },
    "Gaussian splat": (tile) => {
      const splat = new ArrayBuffer(32);
      // Oblong and tilted: Babylon finds no axis for a round one.
      new Float32Array(splat, 0, 6).set([0, 0, 0, 3, 2, 2]);
      new Uint8Array(splat, 24).set([160, 60, 130, 255, 245, 128, 128, 177]);
      const mesh = new BABYLON.GaussianSplattingMesh("splat", null, tile.scene);
      mesh.updateData(splat);
      mesh.position = tile.at();
    },
  },
};

/** One particle that stays as it is. */
function particle(system, tile, mode, alpha = 0.7) {
  const color = new BABYLON.Color4(0.5, 0.2, 0.6, alpha);
  Object.assign(system, { emitter: tile.at(), particleTexture: tile.texture(1), emitRate: 1000 });
  Object.assign(system, { minSize: 16, maxSize: 16, minLifeTime: 1e6, maxLifeTime: 1e6 });
  Object.assign(system, { minEmitPower: 0, maxEmitPower: 0, color1: color, color2: color, colorDead: color });
  system.minEmitBox = system.maxEmitBox = BABYLON.Vector3.Zero();
  system.blendMode = BABYLON.ParticleSystem[`BLENDMODE_${mode}`];
  system.start();
}

const PARTICLE_MODES = ["ONEONE", "STANDARD", "ADD", "MULTIPLY", "MULTIPLYADD", "SUBTRACT"];

export const particles = {
  prepare: ({ scene }) => (scene.useConstantAnimationDeltaTime = true),
  exhibits: {
    ...forEachConstant("CPU", PARTICLE_MODES, (tile, mode) =>
      particle(new BABYLON.ParticleSystem("cpu", 1, tile.scene), tile, mode),
    ),
    "CPU, alpha above 1": (tile) => particle(new BABYLON.ParticleSystem("cpu", 1, tile.scene), tile, "STANDARD", 2),
    ...forEachConstant("GPU", PARTICLE_MODES, (tile, mode) =>
      particle(new BABYLON.GPUParticleSystem("gpu", { capacity: 1, randomTextureSize: 4 }, tile.scene), tile, mode),
    ),
  },
};

function glow(tile, intensity, options = {}) {
  const layer = new BABYLON.GlowLayer("glow", tile.scene, { blurKernelSize: 4, mainTextureRatio: 1, ...options });
  layer.intensity = intensity;
  layer.customEmissiveColorSelector = (mesh, subMesh, material, color) => color.set(0.2, 0.05, 0.15, 1);
  layer.addIncludedOnlyMesh(tile.hiddenQuad(8));
}

function highlight(tile, options = {}) {
  const layer = new BABYLON.HighlightLayer("highlight", tile.scene, { mainTextureRatio: 1, ...options });
  layer.blurHorizontalSize = layer.blurVerticalSize = 0.5;
  layer.addMesh(tile.hiddenQuad(8), paint());
}

export const effectLayers = {
  exhibits: {
    GlowLayer: (tile) => glow(tile, 1),
    "GlowLayer, faint": (tile) => glow(tile, 0.4),
    "GlowLayer, intensity 2": (tile) => glow(tile, 2),
    "GlowLayer, intensity 6": (tile) => glow(tile, 6),
    "GlowLayer with ldrMerge": (tile) => glow(tile, 2, { ldrMerge: true }),
    HighlightLayer: (tile) => highlight(tile),
    "HighlightLayer, stroke": (tile) => highlight(tile, { isStroke: true }),
    SelectionOutlineLayer: (tile) =>
      Object.assign(new BABYLON.SelectionOutlineLayer("outline", tile.scene), { outlineColor: paint() }).addSelection(
        tile.hiddenQuad(8),
      ),
  },
};
