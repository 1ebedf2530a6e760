// What glows under BloomGlowLayer: the same meshes as under Babylon's GlowLayer, after the same calls.
import { above, below, equal, samePicture } from "../support/expect.js";
import { addLayer, CELL, compare, halos, lampIn, lampRow, rowStage } from "../support/glowStage.js";
import { Image } from "../support/image.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const { Color3, Color4 } = globalThis.BABYLON ?? {};

const flatTexture = (stage, color) => stage.texture(Image.from(2, 2, () => color));

export default {
  async "materials glow by the layer's rules"(lab) {
    const stage = await rowStage(lab, 8);
    const orange = () => flatTexture(stage, [1, 0.5, 0]);
    const linear = Object.assign(flatTexture(stage, [0.2, 0.05, 0]), { gammaSpace: false });
    [
      Object.assign(stage.standard([0, 0.8, 0.4]), { diffuseTexture: flatTexture(stage, 0.1) }),
      Object.assign(stage.standard(0), { emissiveTexture: orange() }),
      Object.assign(stage.standard(0.8), { emissiveTexture: Object.assign(orange(), { level: 0.5 }) }),
      Object.assign(stage.pbr([0.1, 0.05, 0]), { emissiveIntensity: 4 }),
      stage.pbr([8, 0.3, 0]),
      Object.assign(stage.pbr(1), { emissiveTexture: linear }),
      stage.raw(1),
      Object.assign(stage.standard(0.9), { alpha: 0.5 }),
    ].forEach((material, cell) => lampIn(stage, cell, material));
    await compare(stage, {}, () => [0, 2, 3, 4, 5, 7]);
  },

  async "the lists leave out children, and take in instances"(lab) {
    const stage = await rowStage(lab, 4);
    const [parent, child, other] = lampRow(stage, 3);
    child.setParent(parent);
    parent.createInstance("copy").position.x += 3 * CELL;
    await compare(
      stage,
      {},
      (layer) => (layer.addExcludedMesh(parent), equal(layer.hasMesh(parent), false, "hasMesh"), [1, 2]),
      (layer) => (layer.addIncludedOnlyMesh(parent), equal(layer.hasMesh(other), false, "hasMesh"), [0, 3]),
      (layer) => (layer.removeIncludedOnlyMesh(parent), layer.removeExcludedMesh(parent), [0, 1, 2, 3]),
      (layer) => (layer.setEffectIntensity(other, 0), layer.setEffectIntensity(child, 1.5), [0, 1, 3]),
      (layer) => ((layer.isEnabled = false), []),
    );
    if (!BABYLON.GlowLayer.prototype.setExcludedByDefault) return;
    await compare(
      stage,
      { excludeByDefault: true },
      () => [],
      (layer) => (layer.addIncludedOnlyMesh(other), [2]),
    );
  },

  async "the selectors are asked every frame, for any material"(lab) {
    const stage = await rowStage(lab, 5);
    const materials = [stage.standard([0, 0, 0.6]), stage.pbr(0), stage.raw(0.1), stage.standard(0.1)];
    materials[3].alpha = 0.3;
    const meshes = materials.map((material, cell) => lampIn(stage, cell, material));
    const points = Array.from({ length: 16 }, (_, row) => new BABYLON.Vector3(424 + 16 * (row % 2), 40.5 + row, 0));
    meshes.push(BABYLON.MeshBuilder.CreateLines("lines", { points }, stage.scene));
    const green = flatTexture(stage, [0, 1, 0]);
    let hovered = [];
    await compare(
      stage,
      {},
      (layer) => {
        layer.customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
          hovered.includes(meshes.indexOf(mesh)) ? result.set(1, 0.5, 0, 1) : result.set(0, 0, 0, 0);
        return (hovered = []);
      },
      () => (hovered = [0, 2]),
      () => (hovered = [1, 3]),
      (layer) => {
        layer.customEmissiveTextureSelector = (mesh) => (mesh === meshes[3] ? null : green);
        return (hovered = [0, 1, 2, 3]);
      },
    );

    // The layer draws lines at half the resolution, and so twice as thick.
    const plain = await stage.bytes();
    addLayer(stage).customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
      result.set(+(mesh === meshes[4]), 0, 0, 1);
    const [red, greenLight] = halos(await stage.bytes(), plain)[4];
    above(red, 10000, "the red halo of white lines");
    equal(greenLight, 0, "their green halo");
  },

  async "the selectors are not asked about hidden meshes"(lab) {
    const stage = await rowStage(lab, 3);
    const [collider, template, lamp] = lampRow(stage, 3);
    collider.isVisible = false;
    template.setEnabled(false);
    lamp.metadata = { glow: new Color4(0.6, 0, 0, 1) };
    await compare(stage, {}, (layer) => {
      layer.customEmissiveColorSelector = (mesh, _subMesh, _material, result) => result.copyFrom(mesh.metadata.glow);
      return [2];
    });
  },

  async "a mesh with an outline glows"(lab) {
    const stage = await rowStage(lab, 2);
    const meshes = lampRow(stage, 2);
    for (const mesh of meshes) Object.assign(mesh, { renderOutline: true, outlineWidth: 1 });
    meshes[1].material.emissiveTexture = flatTexture(stage, [1, 0.5, 0]);
    await compare(stage, {}, () => [0, 1]);
  },

  async "a mesh that a selector lights up glows in the very next frame"(lab) {
    const stage = await rowStage(lab, 1, {});
    lampIn(stage, 0, stage.pbr(0));
    let red = 0;
    addLayer(stage).customEmissiveColorSelector = (_mesh, _subMesh, _material, result) => result.set(red, 0, 0, 1);
    const plain = await stage.bytes();
    red = 1;
    above(halos(stage.frame(), plain)[0][0], 10000, "the halo");
  },

  async "thin instances, cut-outs, node materials, later groups and many lights glow as under the layer"(lab) {
    const stage = await rowStage(lab, 5);
    const { scene } = stage;
    const [thin, cutOut, nodes, onTop, lit] = lampRow(stage, 5);
    thin.thinInstanceAdd([-10, 10].map((y) => BABYLON.Matrix.Translation(0, y, 0)));
    cutOut.material.diffuseTexture = stage.texture(Image.from(8, 8, (x) => [1, 1, 1, +(x < 4)]));
    cutOut.material.diffuseTexture.hasAlpha = true;
    nodes.material = new BABYLON.NodeMaterial("nodes", scene, { shaderLanguage: +lab.isWebGPU });
    nodes.material.setToDefault();
    const glow = Object.assign(new BABYLON.InputBlock("glow"), { value: new Color3(0, 0.6, 0) });
    glow.output.connectTo(nodes.material._fragmentOutputNodes[0].additionalColor);
    nodes.material.build();
    onTop.renderingGroupId = 1;
    // With eight lights, a material uses nearly all of a WebGPU device's uniform buffers.
    Object.assign(lit.material, { disableLighting: false, maxSimultaneousLights: 8 });
    for (let light = 0; light < 8; light++) new BABYLON.PointLight("lamp", BABYLON.Vector3.Zero(), scene).intensity = 0;
    await compare(stage, {}, () => [0, 1, 2, 3, 4]);

    const layer = addLayer(stage);
    const glowing = await stage.bytes();
    for (const material of scene.materials) material.freeze();
    await new Promise((resolve) => scene.freezeActiveMeshes(false, resolve));
    samePicture(await stage.bytes(), glowing, 0, "the frozen scene");
    layer.setEffectIntensity(onTop, 0.5);
    below((await stage.bytes()).at(3.5 * CELL + 10, 48)[0], glowing.at(3.5 * CELL + 10, 48)[0] - 10, "a dimmed halo");
  },

  async "it follows a selector in WebGPU's fast mode and under its snapshots"(lab) {
    if (!lab.isWebGPU) lab.skip("Only WebGPU has these modes.");
    for (const mode of [{ compatibilityMode: false }, { snapshotRendering: true }]) {
      const stage = await rowStage(lab, 2, {});
      const meshes = lampRow(stage, 2);
      const plain = await stage.bytes();
      let hovered;
      addLayer(stage).customEmissiveColorSelector = (mesh, _subMesh, _material, result) =>
        result.set(+(mesh === hovered), 0, 0, 1);
      await stage.settle();
      Object.assign(stage.engine, mode);
      for (hovered of meshes) {
        for (let frame = 0; frame < 3; frame++) stage.frame();
        const glowing = halos(await stage.bytes(), plain).map(([red]) => red > 10000);
        equal(
          glowing,
          meshes.map((mesh) => mesh === hovered),
          `what glows with ${JSON.stringify(mode)}`,
        );
      }
    }
  },

  async "a mesh can glow with its own material, masked by the layer's events"(lab) {
    const stage = await rowStage(lab, 2);
    const meshes = [0, 1].map((cell) => lampIn(stage, cell, stage.raw([0.2, 0.6, 0])));
    const paint = (color) => (mesh) => mesh === meshes[1] && mesh.material.setColor4("color", color);
    await compare(
      stage,
      {},
      (layer) => (meshes.forEach((mesh) => layer.referenceMeshToUseItsOwnMaterial(mesh)), [0, 1]),
      (layer) => {
        layer.onBeforeRenderMeshToEffect.add(paint(new Color4(0, 0, 0.7, 1)));
        layer.onAfterRenderMeshToEffect.add(paint(new Color4(0.2, 0.6, 0, 1)));
        layer.unReferenceMeshFromUsingItsOwnMaterial(meshes[0]);
        return [1];
      },
    );
  },
};
