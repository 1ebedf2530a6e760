// Whatever has a linear form under Babylon's own HDR pipeline has it in "hdr" too.
import { particles } from "../gallery/drawables.js";
import { Hanging, WALL } from "../gallery/hanging.js";
import { guiMaterials, materialsLibrary } from "../gallery/libraries.js";
import { fog, materials, orderIndependent } from "../gallery/materials.js";
import { equal } from "../support/expect.js";

export const sharesEngine = true;
export const scripts = ["gui", "materials"];

const rooms = {
  "core's materials": materials,
  fog,
  particles,
  "the materials library": materialsLibrary,
  "GUI's 3D materials": guiMaterials,
  "order-independent transparency": orderIndependent(false),
  "order-independent transparency with render passes": orderIndependent(true),
};

async function expectAsBabylon(lab, room) {
  const hanging = await Hanging.of(lab, room);
  const { stage } = hanging;
  // Babylon's pipeline brightens the clear colour, so a mesh hides it.
  stage.quad(stage.standard(WALL), 0, 0, 1000, 1000, 90);
  const plain = await hanging.picture();

  const bloom = stage.bloom({ colorMode: "hdr", threshold: 100, knee: 0 });
  const ours = await hanging.picture();
  equal(stage.scene.imageProcessingConfiguration.applyByPostProcess, false, "the scene's flag");
  bloom.dispose();
  hanging.expectSame(await hanging.picture(), plain, "once the pipeline is gone");

  new BABYLON.DefaultRenderingPipeline("default", true, stage.scene, [stage.camera]);
  // Most of the library's materials read the flag only before their first frame.
  stage.scene.resetDrawCache();
  hanging.expectSame(ours, await hanging.picture(), "from Babylon's pipeline to ours");
}

export default Object.fromEntries(
  Object.entries(rooms).map(([name, room]) => [
    `"hdr" draws ${name} as Babylon's HDR pipeline does`,
    (lab) => expectAsBabylon(lab, room),
  ]),
);
