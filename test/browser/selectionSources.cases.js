import { above, below, equal, near } from "../support/expect.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

// The bright view shows exactly the light that goes in.
const UNIT = { iterations: 1, intensity: 1, selectionOnly: true, debugView: "bright" };
const { Color3, Vector3 } = globalThis.BABYLON ?? {};

const lampIn = (stage, column, material, z = 0) => stage.quad(material, 16 + 32 * column, 16, 8, 8, z);

/** Checks the light in each column of 32 pixels, per pixel of an 8×8 lamp. */
async function expectLamps(stage, channel, expected, what) {
  const shown = await stage.floats();
  const light =
    stage.pipelines[0].colorMode === "linear" ? shown : shown.map((rgb) => rgb.map((value) => value ** 2.2));
  expected.forEach((wanted, column) => {
    const found = light.crop(32 * column, 0, 32, 32).sum(channel) / 64;
    if (wanted === 0) below(found, 0.002, `${what}, in column ${column}`);
    else near(found, wanted, 0.03, `${what}, in column ${column}`);
  });
}

export default {
  async "a flat source gives the same light whatever the material"(lab) {
    const stage = await lab.stage(160, 32);
    const materials = [stage.standard([0, 0, 0.5]), stage.pbr(8), stage.raw(0), stage.raw(0.2, { opacity: 0.5 })];
    const meshes = materials.map((material, column) => lampIn(stage, column, material));
    const lines = Array.from({ length: 8 }, (_, row) => [140, 148].map((x) => new Vector3(x, 12.5 + row, 0)));
    meshes.push(Object.assign(BABYLON.MeshBuilder.CreateLineSystem("lines", { lines }), { color: Color3.Blue() }));
    const bloom = stage.bloom(UNIT);
    for (const mesh of meshes)
      bloom.selection.add(mesh, { source: "flat", color: new Color3(1, 0, 0), intensity: 0.5 });

    for (const colorMode of ["auto", "hdr", "ldr"]) {
      for (const selectionOnly of [true, false]) {
        bloom.configure({ colorMode, selectionOnly });
        const glass = 0.5 * (colorMode === "hdr" ? 0.5 : 0.5 ** 2.2);
        const what = `light in ${colorMode}, with selectionOnly ${selectionOnly}`;
        await expectLamps(stage, 0, [0.5, 0.5, 0.5, glass, 0.5], `the red ${what}`);
        await expectLamps(stage, 2, [0, 0, 0, 0, 0], `the blue ${what}`);
      }
    }
  },

  async "an emissive source gives that light alone, by its own weight"(lab) {
    const stage = await lab.stage(128, 32);
    new BABYLON.HemisphericLight("sky", new Vector3(0, 0, -1), stage.scene);
    const lit = (color) => Object.assign(stage.standard(color), { disableLighting: false });
    const meshes = [0.25, 0, 0.25, 0.25].map((red, column) => lampIn(stage, column, lit([red, 0, 0])));
    const bloom = stage.linearBloom(UNIT);
    bloom.selection.add(meshes[0], { source: "emissive", intensity: 3 }).add(meshes[1], { source: "emissive" });
    bloom.selection.add(meshes[2], { source: "flat", intensity: 0.1 });
    await expectLamps(stage, 0, [0.75, 0, 0.1, 0], "the red light");
    await expectLamps(stage, 1, [0, 0, 0.1, 0], "the green light");
    bloom.emissive = 2;
    await expectLamps(stage, 0, [0.75, 0, 0.1, 0.5], "the red light beside the pipeline's emissive");
  },

  async "instances follow their source's entry if asked, unless they have their own"(lab) {
    const stage = await lab.stage(128, 32);
    const source = lampIn(stage, 0, stage.standard(0.25));
    const copyIn = (column) => source.createInstance("copy").translate(Vector3.Right(), 32 * column);
    const [, own] = [copyIn(1), copyIn(2)];
    const bloom = stage.linearBloom(UNIT);
    bloom.selection.add(source).add(own, { source: "flat", intensity: 0.75 });
    await expectLamps(stage, 0, [0.25, 0, 0.75, 0], "the light by default");
    bloom.selection.add(source, { includeInstances: true, intensity: 2 });
    copyIn(3);
    await expectLamps(stage, 0, [0.5, 0.5, 0.75, 0.5], "the light with instances");

    const saved = JSON.parse(JSON.stringify(bloom.serialize()));
    bloom.dispose();
    stage.pipelines[0] = BabylonBloom.BloomRenderingPipeline.Parse(saved, stage.scene);
    await expectLamps(stage, 0, [0.5, 0.5, 0.75, 0.5], "the light of the restored pipeline");
  },

  async "a mesh in a proxy counts as that mesh"(lab) {
    const stage = await lab.stage(64, 32);
    const [parent, child] = [0, 1].map((column) => lampIn(stage, column, stage.standard(0.5)));
    child.setParent(parent);
    const { selection } = stage.linearBloom(UNIT);
    selection.add(parent).add(new Proxy(child, {}), { intensity: 3 }).add(new Proxy(parent, {}), { intensity: 2 });
    equal([selection.size, selection.has(child)], [2, true], "the selection's size, and whether it has the child");
    stage.scene.freezeActiveMeshes();
    await expectLamps(stage, 0, [1, 1.5], "the light");
    above(+selection.remove(child), 0, "the answer of remove");
    await expectLamps(stage, 0, [1, 1], "the light of the parent's entry");
  },
};
