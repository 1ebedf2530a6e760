// Babylon's GUI and its materials library.
import { glslOnly, PAINT } from "./hanging.js";

const paint = () => BABYLON.Color3.FromArray(PAINT);

/** An exhibit of one of the library's materials. `properties` gets the tile. */
function library(className, properties = () => ({})) {
  return (tile) => tile.quad(Object.assign(new BABYLON[className](className, tile.scene), properties(tile)));
}

const textures = (tile, names) => Object.fromEntries(names.map((name) => [name, tile.texture()]));
const numbered = (name, count) => Array.from({ length: count }, (_, index) => name + (index + 1));

export const materialsLibrary = {
  exhibits: {
    CellMaterial: library("CellMaterial", () => ({ diffuseColor: paint() })),
    CustomMaterial: glslOnly(library("CustomMaterial", () => ({ diffuseColor: paint() }))),
    PBRCustomMaterial: glslOnly(library("PBRCustomMaterial", () => ({ unlit: true, albedoColor: paint() }))),
    FireMaterial: library("FireMaterial", (tile) => ({
      ...textures(tile, ["diffuseTexture", "distortionTexture"]),
      opacityTexture: tile.texture(0.6),
      speed: 0,
    })),
    FurMaterial: library("FurMaterial", (tile) => ({
      highLevelFur: false,
      furLength: 0.1,
      furColor: paint(),
      diffuseTexture: tile.texture(1),
    })),
    GradientMaterial: library("GradientMaterial", () => ({ topColor: paint(), bottomColor: paint().scale(0.5) })),
    GridMaterial: library("GridMaterial", () => ({ mainColor: paint(), gridRatio: 4 })),
    LavaMaterial: library("LavaMaterial", (tile) => ({
      ...textures(tile, ["diffuseTexture", "noiseTexture"]),
      speed: 0,
      movingSpeed: 0,
      lowFrequencySpeed: 0,
    })),
    MixMaterial: library("MixMaterial", (tile) => textures(tile, ["mixTexture1", ...numbered("diffuseTexture", 4)])),
    NormalMaterial: library("NormalMaterial"),
    ShadowOnlyMaterial: (tile) => {
      const light = new BABYLON.DirectionalLight("sun", new BABYLON.Vector3(0, 0.01, 1), tile.scene);
      const receiver = library("ShadowOnlyMaterial", () => ({ shadowColor: paint(), activeLight: light }))(tile);
      const caster = tile.quad(tile.stage.standard(0), 8, -10);
      Object.assign(light, { position: tile.at(0, 0, -50), includedOnlyMeshes: [receiver] });
      tile.scene.getLightByName("sky").excludedMeshes.push(receiver);
      receiver.receiveShadows = true;
      caster.layerMask = 0x10000000;
      new BABYLON.ShadowGenerator(32, light).addShadowCaster(caster);
    },
    SimpleMaterial: library("SimpleMaterial", () => ({ diffuseColor: paint() })),
    SkyMaterial: library("SkyMaterial", () => ({ inclination: 0 })),
    TerrainMaterial: library("TerrainMaterial", (tile) =>
      textures(tile, ["mixTexture", ...numbered("diffuseTexture", 3)]),
    ),
    TriPlanarMaterial: library("TriPlanarMaterial", (tile) => ({
      ...textures(tile, ["diffuseTextureX", "diffuseTextureY", "diffuseTextureZ"]),
      ...Object.fromEntries(["X", "Y", "Z"].map((axis) => [`normalTexture${axis}`, tile.texture([0, 0, 1])])),
    })),
    WaterMaterial: (tile) => {
      const water = new BABYLON.WaterMaterial("water", tile.scene, new BABYLON.Vector2(8, 8));
      Object.assign(water, { bumpTexture: tile.texture([0.5, 0.5, 1]), windForce: 0, waveHeight: 0, waveSpeed: 0 });
      tile.quad(Object.assign(water, { waterColor: paint(), colorBlendFactor: 0.7, colorBlendFactor2: 0.7 }));
    },
  },
};

/** An exhibit of one of GUI's 3D materials, which draw on a box and would fetch their textures. */
function gui3d(className, properties = {}) {
  return (tile) => {
    const Material = BABYLON.GUI[className];
    const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
    Object.assign(canvas.getContext("2d"), { fillStyle: "#a04080" }).fillRect(0, 0, 1, 1);
    for (const key of Object.keys(Material)) if (key.endsWith("_URL")) Material[key] = canvas.toDataURL();

    const box = BABYLON.MeshBuilder.CreateBox("box", {}, tile.scene);
    box.setVerticesData("color", Array(96).fill(0));
    const normals = box.getVerticesData("normal");
    // A normal with its axes rotated lies in its face.
    const tangents = normals.map((_, index) => normals[index % 3 === 2 ? index - 2 : index + 1]);
    box.setVerticesData("tangent", tangents, false, 3);
    box.material = Object.assign(new Material(className, tile.scene), properties);
    box.position = tile.at();
    box.scaling.setAll(16);
  };
}

function rectangle(properties) {
  return Object.assign(new BABYLON.GUI.Rectangle(), { background: "#a04080", thickness: 0, ...properties });
}

function fullScreen(tile, properties, foreground = true) {
  const { x, y } = tile.at();
  const place = { left: x - tile.stage.width / 2, top: tile.stage.height / 2 - y, width: "16px", height: "16px" };
  const ui = BABYLON.GUI.AdvancedDynamicTexture.CreateFullscreenUI("ui", foreground, tile.scene);
  ui.addControl(rectangle({ ...place, ...properties }));
}

export const gui = {
  exhibits: {
    "full-screen GUI": (tile) => fullScreen(tile, {}),
    "full-screen GUI, see-through": (tile) => fullScreen(tile, { alpha: 0.5 }),
    "full-screen GUI, behind": (tile) => fullScreen(tile, {}, false),
    "GUI on a mesh": (tile) =>
      BABYLON.GUI.AdvancedDynamicTexture.CreateForMesh(tile.quad(null), 16, 16).addControl(rectangle({ alpha: 0.8 })),
  },
};

export const guiMaterials = {
  exhibits: {
    FluentMaterial: gui3d("FluentMaterial"),
    FluentBackplateMaterial: gui3d("FluentBackplateMaterial"),
    FluentButtonMaterial: gui3d("FluentButtonMaterial", { showFrame: true, enableFade: false }),
    // It eases towards its colour and size by the wall clock.
    HandleMaterial: (tile) => gui3d("HandleMaterial", { animationLength: Infinity, _color: paint() })(tile),
    MRDLBackplateMaterial: glslOnly(gui3d("MRDLBackplateMaterial")),
    MRDLSliderBarMaterial: glslOnly(gui3d("MRDLSliderBarMaterial")),
    MRDLSliderThumbMaterial: glslOnly(gui3d("MRDLSliderThumbMaterial")),
  },
};
