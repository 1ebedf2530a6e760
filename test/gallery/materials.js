// The materials of Babylon's core.
import { forEachConstant, PAINT } from "./hanging.js";

const paint = () => BABYLON.Color3.FromArray(PAINT);
const make = (className, { scene }, properties) => Object.assign(new BABYLON[className](className, scene), properties);
const litPbr = (tile, properties) =>
  make("PBRMaterial", tile, { albedoColor: paint(), metallic: 0, roughness: 0.8, ...properties });

/** A node material of one colour. `finish` takes that colour's output and returns the one to show. */
function nodeMaterial({ scene }, finish = (color) => color) {
  const material = new BABYLON.NodeMaterial("node", scene, { shaderLanguage: +scene.getEngine().isWebGPU });
  material.setToDefault();
  const [output] = material._fragmentOutputNodes;
  const color = output.rgba.sourceBlock;
  color.value = paint().toColor4();
  color.output.disconnectFrom(output.rgba);
  finish(color.output).connectTo(output.rgba);
  material.build();
  return material;
}

/** Something for a mirror or a lens to show, which the camera does not see. */
function fillOffscreen(texture, tile) {
  const subject = tile.quad(tile.stage.standard(PAINT), 4000, texture.mirrorPlane ? -20 : 20);
  subject.material.backFaceCulling = false;
  subject.layerMask = 0x10000000;
  texture.renderList = [subject];
  return texture;
}

export const materials = {
  exhibits: {
    "StandardMaterial, lit": (tile) => tile.quad(make("StandardMaterial", tile, { diffuseColor: paint() })),
    "StandardMaterial, nearly black": (tile) => tile.quad(tile.stage.standard([0.004, 0.02, 0.05])),
    "StandardMaterial, white": (tile) => tile.quad(tile.stage.standard(1)),
    "StandardMaterial, see-through white on black": (tile) => {
      tile.quad(tile.stage.standard(0), 16, 1);
      tile.quad(tile.stage.standard(1)).material.alpha = 0.1;
    },
    "StandardMaterial, textured": (tile) =>
      tile.quad(make("StandardMaterial", tile, { diffuseTexture: tile.texture() })),
    "StandardMaterial, opacity above 1": (tile) => {
      const opacityTexture = Object.assign(tile.texture([1, 1, 1, 0.8]), { level: 2 });
      tile.quad(Object.assign(tile.stage.standard(PAINT), { opacityTexture }));
    },
    "PBRMaterial, lit": (tile) => tile.quad(litPbr(tile)),
    "PBRMaterial, nearly black": (tile) => tile.quad(tile.stage.pbr([0.0002, 0.002, 0.01])),
    "PBRMaterial, brighter than white": (tile) => tile.quad(tile.stage.pbr([8, 0.5, 0.1])),
    "PBRMaterial, see-through": (tile) => tile.quad(litPbr(tile, { alpha: 0.4 })),
    BackgroundMaterial: (tile) =>
      tile.quad(make("BackgroundMaterial", tile, { useRGBColor: false, primaryColor: paint() })),
    ShaderMaterial: (tile) => tile.quad(tile.stage.raw(PAINT)),
    "ShaderMaterial, see-through": (tile) => tile.quad(tile.stage.raw(PAINT, { opacity: 0.5 })),
    NodeMaterial: (tile) => tile.quad(nodeMaterial(tile)),
    "NodeMaterial with an ImageProcessingBlock": (tile) => {
      const block = new BABYLON.ImageProcessingBlock("processing");
      tile.quad(nodeMaterial(tile, (color) => (color.connectTo(block.color), block.output)));
    },
    "NodeMaterial with an ImageProcessingBlock that is given linear light": (tile) => {
      const block = Object.assign(new BABYLON.ImageProcessingBlock("processing"), { convertInputToLinearSpace: false });
      tile.quad(nodeMaterial(tile, (color) => (color.connectTo(block.color), block.output)));
    },
    MultiMaterial: (tile) => {
      const mesh = tile.quad(make("MultiMaterial", tile));
      mesh.material.subMaterials.push(tile.stage.standard(PAINT), tile.stage.raw(0.5));
      mesh.subMeshes = [];
      for (const half of [0, 1]) new BABYLON.SubMesh(half, 0, 4, 3 * half, 3, mesh);
      // Keeps the diagonal off the pixels' centres.
      mesh.position.x += 0.25;
    },
  },
};

export const reflections = {
  exhibits: {
    "a skybox of StandardMaterial": (tile) => {
      const reflectionTexture = Object.assign(tile.cubeTexture(), { coordinatesMode: BABYLON.Texture.SKYBOX_MODE });
      tile.quad(Object.assign(tile.stage.standard(0), { reflectionTexture }));
    },
    "a skybox of PBRMaterial": (tile) => {
      const reflectionTexture = Object.assign(tile.cubeTexture(), { coordinatesMode: BABYLON.Texture.SKYBOX_MODE });
      tile.quad(make("PBRMaterial", tile, { reflectionTexture, disableLighting: true, microSurface: 1 }));
    },
    "a mirror": (tile) => {
      const mirror = new BABYLON.MirrorTexture("mirror", 8, tile.scene);
      mirror.mirrorPlane = new BABYLON.Plane(0, 0, 1, 0);
      tile.quad(tile.stage.standard(0)).material.reflectionTexture = fillOffscreen(mirror, tile);
    },
    refraction: (tile) => {
      const lens = new BABYLON.RefractionTexture("lens", 8, tile.scene);
      lens.refractionPlane = new BABYLON.Plane(0, 0, -1, 0);
      tile.quad(tile.stage.standard(0)).material.refractionTexture = fillOffscreen(lens, tile);
    },
    "a render target": (tile) => {
      const target = new BABYLON.RenderTargetTexture("screen", 8, tile.scene);
      tile.scene.customRenderTargets.push(target);
      tile.quad(tile.stage.standard(0)).material.emissiveTexture = fillOffscreen(target, tile);
    },
    "a reflection probe": (tile) => {
      const probe = new BABYLON.ReflectionProbe("probe", 8, tile.scene);
      const room = BABYLON.MeshBuilder.CreateBox("room", { size: 20, sideOrientation: 1 }, tile.scene);
      Object.assign(room, { material: tile.stage.standard(PAINT), layerMask: 0x10000000 });
      probe.renderList.push(room);
      tile.quad(tile.stage.standard(0)).material.reflectionTexture = probe.cubeTexture;
    },
  },
};

export const fog = {
  prepare({ scene }) {
    Object.assign(scene, { fogMode: BABYLON.Scene.FOGMODE_LINEAR, fogStart: 0, fogEnd: 250, fogColor: paint() });
  },
  exhibits: {
    "StandardMaterial in fog": (tile) => tile.hiddenQuad(),
    "PBRMaterial in fog": (tile) => tile.quad(tile.stage.pbr(0.1)),
    "BackgroundMaterial in fog": materials.exhibits.BackgroundMaterial,
  },
};

const ALPHA_MODES = `ADD COMBINE SUBTRACT MULTIPLY MAXIMIZED ONEONE PREMULTIPLIED PREMULTIPLIED_PORTERDUFF INTERPOLATE
  SCREENMODE ONEONE_ONEONE ALPHATOCOLOR REVERSEONEMINUS SRC_DSTONEMINUSSRCALPHA ONEONE_ONEZERO EXCLUSION
  LAYER_ACCUMULATE MIN MAX REPLACE_COLOR`.split(/\s+/);

function blended(tile, material, mode) {
  tile.quad(Object.assign(material, { alpha: 0.6, alphaMode: BABYLON.Constants[`ALPHA_${mode}`] }));
}

export const blendModes = {
  prepare: ({ engine }) => engine.setAlphaConstants(0.5, 0.5, 0.5, 0.5),
  exhibits: {
    ...forEachConstant("StandardMaterial", ALPHA_MODES, (tile, mode) =>
      blended(tile, tile.stage.standard([0.3, 0.1, 0.5]), mode),
    ),
    ...forEachConstant("PBRMaterial", ALPHA_MODES, (tile, mode) =>
      blended(tile, tile.stage.pbr([0.08, 0.01, 0.2]), mode),
    ),
  },
};

const seeThrough = (material, alpha) => Object.assign(material, { alpha });

export function orderIndependent(useRenderPasses) {
  return {
    prepare({ scene }) {
      scene.useOrderIndependentTransparency = true;
      Object.assign(scene.depthPeelingRenderer, { useRenderPasses, passCount: 2 });
    },
    exhibits: {
      opaque: (tile) => tile.quad(tile.stage.standard(PAINT)),
      "nearly opaque": (tile) => tile.quad(seeThrough(tile.stage.standard(0.4), 0.99)),
      "see-through PBRMaterial": (tile) => tile.quad(seeThrough(tile.stage.pbr([0.3, 0.05, 0.2]), 0.5)),
      "three layers": (tile) =>
        [PAINT, 0.1, [0.2, 0.3, 0.8]].forEach((color, index) =>
          tile.quad(seeThrough(tile.stage.standard(color), 0.4), 16 - 4 * index, 5 * index),
        ),
    },
  };
}
