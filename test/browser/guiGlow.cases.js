import { above, equal, samePicture } from "../support/expect.js";
import { addLayer, CELL, halos, lampIn, rowStage } from "../support/glowStage.js";
import { Image } from "../support/image.js";

export const sharesEngine = true;
export const scripts = ["gui"];

export default {
  async "BloomGlowLayer changes nothing else: tone-mapped glass, a GUI panel, and a GUI over the halo"(lab) {
    const stage = await rowStage(lab, 3, { antialias: true });
    const { scene } = stage;
    Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, exposure: 1.6 });
    scene.clearColor.set(0, 0, 0, 0);
    lampIn(stage, 0, stage.standard(1));
    lampIn(stage, 1, stage.raw(4));
    lampIn(stage, 1, stage.raw(0.1, { opacity: 0.5 }), -5);
    BABYLON.GUI.AdvancedDynamicTexture.CreateForMesh(lampIn(stage, 2, null), 16, 16).background = "#80c0ff";
    const hud = Object.assign(new BABYLON.GUI.Rectangle(), { width: "36px", background: "#406080", thickness: 0 });
    hud.horizontalAlignment = BABYLON.GUI.Control.HORIZONTAL_ALIGNMENT_LEFT;
    const ui = BABYLON.GUI.AdvancedDynamicTexture.CreateFullscreenUI("ui", true, scene).addControl(hud);

    const plain = await stage.bytes("#204060");
    addLayer(stage);
    const glowing = await stage.bytes("#204060");
    above(glowing.at(60, 48)[0] - plain.at(60, 48)[0], 60, "the halo");
    samePicture(glowing.crop(0, 0, 35, CELL), plain.crop(0, 0, 35, CELL), 0, "the GUI");
    samePicture(glowing.crop(CELL, 0, 2 * CELL, CELL), plain.crop(CELL, 0, 2 * CELL, CELL), 1, "the rest");
    equal(ui.layer.applyPostProcess, true, "the GUI's setting");
  },

  async "under the glow preset a GUI texture gives no light unless its mesh is selected"(lab) {
    const stage = await rowStage(lab, 3);
    const panels = [false, true].map((onlyAlphaTesting, cell) => {
      const mesh = lampIn(stage, cell, null);
      BABYLON.GUI.AdvancedDynamicTexture.CreateForMesh(mesh, 8, 8, false, onlyAlphaTesting).background = "#80c0ff";
      return mesh;
    });
    lampIn(stage, 2, Object.assign(stage.standard(0), { emissiveTexture: stage.texture(Image.from(2, 2, () => 1)) }));
    const plain = await stage.bytes();
    const bloom = stage.bloom({ ...BabylonBloom.BloomPresets.glow, referenceHeight: undefined });
    const glowing = await stage.bytes();
    samePicture(glowing.crop(0, 0, 2 * CELL, CELL), plain.crop(0, 0, 2 * CELL, CELL), 0, "the panels");
    above(halos(glowing, plain)[2][2], 5000, "the halo of another texture");

    bloom.selection.add(panels[0]).add(panels[1], { source: "emissive" });
    for (const [, , blue] of halos(await stage.bytes(), plain)) above(blue, 5000, "the halo of a selected panel");
  },
};
