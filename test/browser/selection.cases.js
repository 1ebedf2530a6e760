import { above, below, equal, near, ok, samePicture, throws } from "../support/expect.js";
import { Image } from "../support/image.js";
import { Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

// One level and intensity 1: the halo holds exactly the light that went in.
const UNIT = { iterations: 1, intensity: 1, threshold: 5, knee: 0 };
const leftAndRight = (halo) => [halo.crop(0, 0, 64, 64).sum(), halo.crop(64, 0, 64, 64).sum()];

/** The halo of `selected` must equal that of the scene's own picture with the others hidden. */
async function expectHaloFollows(stage, bloom, selected, what, others = []) {
  bloom.configure({ threshold: 5, debugView: "halo" }).selection.clear();
  for (const mesh of selected) bloom.selection.add(mesh);
  const halo = await stage.floats();
  bloom.selection.clear();
  bloom.threshold = 0;
  for (const mesh of others) mesh.isVisible = false;
  const expected = await stage.floats();
  above(expected.sum(), 1, `the light of ${what}`);
  below(halo.errorAgainst(expected), 0.01, `the halo's error for ${what}`);
  for (const mesh of [...stage.scene.meshes]) mesh.dispose();
}

function liftingNodeMaterial(scene) {
  const input = (value) => Object.assign(new BABYLON.InputBlock("value"), { value });
  const [lift, transform] = [new BABYLON.AddBlock("lift"), new BABYLON.TransformBlock("transform")];
  const [vertex, fragment] = [new BABYLON.VertexOutputBlock("vertex"), new BABYLON.FragmentOutputBlock("fragment")];
  new BABYLON.InputBlock("position").setAsAttribute("position").output.connectTo(lift.left);
  input(new BABYLON.Vector3(0, 7, 0)).output.connectTo(lift.right);
  lift.output.connectTo(transform.vector);
  new BABYLON.InputBlock("matrix")
    .setAsSystemValue(BABYLON.NodeMaterialSystemValues.WorldViewProjection)
    .output.connectTo(transform.transform);
  transform.output.connectTo(vertex.vector);
  input(new BABYLON.Color4(0.5, 0.75, 0.25, 1)).output.connectTo(fragment.rgba);
  const material = new BABYLON.NodeMaterial("nodes", scene, { shaderLanguage: +scene.getEngine().isWebGPU });
  material.addOutputNode(vertex).addOutputNode(fragment).build();
  return material;
}

export default {
  async "chosen meshes glow in their own colour, each by its intensity and color"(lab) {
    const stage = await lab.stage(128, 64);
    const shared = stage.raw([0.5, 0.25, 0.125]);
    const [left, right] = [stage.quad(shared, 32), stage.quad(shared, 96)];
    const bloom = stage.linearBloom(UNIT);
    equal((await stage.halo()).sum(), 0, "the halo without a selection");
    bloom.selection.add(left).add(right, { intensity: 0.25 });
    const halo = await stage.halo();
    [0.5, 0.25, 0.125].forEach((value, channel) =>
      near(halo.sum(channel), 1.25 * 64 * value, 0.01, `the light in channel ${channel}`),
    );
    near(leftAndRight(halo)[0] / leftAndRight(halo)[1], 4, 0.01, "left over right");
    bloom.selection.add(right, { intensity: 8, color: new BABYLON.Color3(0, 0, 1) });
    const blue = (await stage.halo()).crop(64, 0, 64, 64);
    near(blue.sum(2), 64, 0.01, "the recoloured mesh's blue");
    below(blue.sum(0), 0.01, "its red");
  },

  async "intensity 0 excludes a bright mesh or sky, and selectionOnly excludes the rest"(lab) {
    const stage = await lab.stage(128, 64, { antialias: true });
    const [left, right] = [stage.quad(stage.raw(8), 32), stage.quad(stage.raw(8), 96)];
    left.rotation.z = 0.5;
    const sky = stage.quad(stage.raw(6), 64, 60, 128, 8, 10);
    const bloom = stage.linearBloom({ ...UNIT, threshold: 1 });
    bloom.selection.add(left, { intensity: 0 }).add(sky, { intensity: 0 });
    const [excluded, kept] = leftAndRight(await stage.halo());
    below(excluded, 0.01, "the excluded light");
    near(kept, 64 * 7, 0.01, "the light over the threshold");
    bloom.selectionOnly = true;
    below((await stage.halo()).sum(), 0.01, "the light under selectionOnly");
    bloom.selection.clear();
    equal([(await stage.halo()).sum(), stage.draws()], [0, 4], "the light and draws of an empty selection");
    bloom.selection.add(right);
    near((await stage.halo()).sum(), 64 * 8, 0.01, "the light of one selected mesh");
  },

  async "occlusion is exact, with MSAA too"(lab) {
    const stage = await lab.stage();
    const lamp = stage.quad(stage.raw(1), 32, 32, 16);
    const cover = stage.quad(stage.raw(3), 32, 32, 40, 40, -5);
    const bloom = stage.linearBloom(UNIT);
    bloom.selection.add(lamp);
    const [solid, glass] = [cover.material, stage.raw(0, { opacity: 0.5 })];
    for (const samples of [1, 4]) {
      bloom.samples = samples;
      Object.assign(cover, { material: solid }).position.x = 32;
      equal((await stage.halo()).sum(), 0, "a hidden mesh's light");
      cover.position.x = samples > 1 ? 52.5 : 52;
      near(
        (await stage.halo()).sum(),
        samples > 1 ? 144 : 128,
        samples > 1 ? 0.06 : 0.01,
        "a half-hidden mesh's light",
      );
      Object.assign(cover, { material: glass }).position.x = 32;
      near((await stage.halo()).sum(), 128, 0.01, "the light behind 50% glass");
    }
  },

  async "a see-through mesh gives its own light only, by its own weight"(lab) {
    const stage = await lab.stage(128, 64);
    stage.quad(stage.raw(2), 64, 32, 128, 64, 20);
    const pane = BABYLON.MeshBuilder.CreateBox("pane", { size: 8 }, stage.scene);
    pane.position.set(32, 32, 0);
    pane.material = Object.assign(stage.raw(1, { opacity: 0.5 }), { backFaceCulling: false });
    const bloom = stage.linearBloom(UNIT);
    bloom.selection.add(pane, { intensity: 0.5 }).add(stage.quad(stage.raw(1), 96), { intensity: 2 });
    const [seeThrough, solid] = leftAndRight(await stage.halo());
    near(seeThrough, 64 * 0.75 * 0.5, 0.01, "the light of two 50% faces");
    near(solid, 128, 0.01, "the solid mesh's light");
  },

  async "rendering groups hide and show the light as they do the mesh"(lab) {
    const stage = await lab.stage(128, 64);
    const [under, over] = [stage.quad(stage.raw(1), 32), stage.quad(stage.raw(1), 96, 32, 8, 8, 20)];
    stage.quad(stage.raw(3), 96, 32, 20);
    stage.quad(stage.raw(3), 42, 32, 20, 20, 20).renderingGroupId = 1;
    over.renderingGroupId = 2;
    const bloom = stage.linearBloom(UNIT);
    bloom.selection.add(under).add(over, { intensity: 2 });
    leftAndRight(await stage.halo()).forEach((light, side) =>
      near(light, [32, 128][side], 0.01, `the light on side ${side}`),
    );
    for (const group of [1, 2]) stage.scene.setRenderingAutoClearDepthStencil(group, false);
    equal(leftAndRight(await stage.halo()).map(Math.round), [64, 0], "the light with one depth buffer");
  },

  async "the halo follows instances, thin instances, mirrored meshes and descendants"(lab) {
    const stage = await lab.stage();
    const bloom = stage.linearBloom(UNIT);
    const material = stage.standard(0.6);
    const family = () => {
      const source = stage.quad(material, 10, 10);
      return [
        source,
        ...[26, 42, 56].map((x) =>
          Object.assign(source.createInstance("copy"), { position: new BABYLON.Vector3(x, x, 0) }),
        ),
      ];
    };
    let meshes = family();
    meshes[3].scaling.x = -1;
    await expectHaloFollows(stage, bloom, [meshes[1], meshes[3]], "two instances, one mirrored", [
      meshes[0],
      meshes[2],
    ]);
    meshes = family();
    await expectHaloFollows(stage, bloom, [meshes[2], meshes[0]], "a source and one instance", [meshes[1], meshes[3]]);
    meshes = family();
    bloom.configure({ threshold: 5 }).selection.add(meshes[1]).add(meshes[2], { intensity: 3 });
    near((await stage.floats()).sum(), 4 * 64 * 0.6, 0.01, "the light of instances with different weights");
    meshes[0].dispose();

    const thin = stage.quad(material, 0, 0);
    thin.thinInstanceAdd([10, 30, 50].map((x) => BABYLON.Matrix.Translation(x, 20, 0)));
    await expectHaloFollows(stage, bloom, [thin], "thin instances");

    // As the glTF loader builds it: an empty, mirrored root over nodes over meshes.
    const root = new BABYLON.Mesh("__root__", stage.scene);
    root.scaling.x = -1;
    stage.quad(material, -20, 20).parent = Object.assign(new BABYLON.TransformNode("node", stage.scene), {
      parent: root,
    });
    await expectHaloFollows(stage, bloom, [root], "a root's descendants", [stage.quad(material, 50, 50)]);
  },

  async "the halo follows skinning, alpha tests, clipping, lines, points and custom vertex shaders"(lab) {
    const stage = await lab.stage();
    const { scene } = stage;
    const bloom = stage.linearBloom(UNIT);

    const skinned = stage.quad(stage.standard(0.6), 20, 20);
    skinned.skeleton = new BABYLON.Skeleton("rig", "rig", scene);
    const bone = new BABYLON.Bone("bone", skinned.skeleton, null, BABYLON.Matrix.Identity());
    skinned.setVerticesData("matricesIndices", Array(16).fill(0));
    skinned.setVerticesData("matricesWeights", Array(4).fill([1, 0, 0, 0]).flat());
    bone.position = new BABYLON.Vector3(-12, 6, 0);

    const cutOut = stage.quad(stage.standard(0.6), 48, 12, 16);
    cutOut.material.diffuseTexture = Object.assign(stage.texture(Image.from(4, 4, (x, y) => [1, 1, 1, (x + y) % 2])), {
      hasAlpha: true,
    });
    const clipped = stage.quad(stage.standard(0.6), 12, 50, 16);
    clipped.material.clipPlane = new BABYLON.Plane(1, 0, 0, -12);
    const line = BABYLON.MeshBuilder.CreateLines(
      "line",
      { points: [new BABYLON.Vector3(24, 30, 0), new BABYLON.Vector3(60, 36, 0)] },
      scene,
    );
    const points = stage.quad(Object.assign(stage.standard(0.9), { pointsCloud: true, pointSize: 2 }), 30.5, 10.5);
    const displaced = stage.quad(stage.raw(0.5, { displace: "14.0" }), 18, 54);

    const node = stage.quad(liftingNodeMaterial(scene), 54, 46);
    await stage.settle();
    above((await stage.floats()).at(54, 53)[1], 0.5, "the node material's green, where its vertex shader puts it");
    await expectHaloFollows(stage, bloom, [skinned, cutOut, clipped, line, points, displaced, node], "all of them", [
      stage.quad(stage.raw(2), 30, 42, 4),
    ]);
  },

  async "selection works on PBR light in hdr and on gamma values in ldr"(lab) {
    const stage = await lab.stage();
    const source = stage.quad(stage.pbr(0.25), 200, 200);
    const lamp = Object.assign(source.createInstance("lamp"), { position: new BABYLON.Vector3(32, 32, 0) });
    const bloom = stage.bloom({ ...UNIT, debugView: "halo" });
    bloom.selection.add(lamp);
    for (const colorMode of ["hdr", "ldr"]) {
      bloom.colorMode = colorMode;
      near(
        (await stage.floats()).map((color) => color.map((value) => value ** 2.2)).sum(),
        16,
        0.02,
        `the light in ${colorMode}`,
      );
    }
  },

  async "only selected meshes are drawn again, and an empty selection adds nothing"(lab) {
    const stage = await lab.stage();
    const material = stage.raw(0.5);
    const meshes = Array.from({ length: 1000 }, (_, index) => stage.quad(material, index % 64, index >> 4, 1));
    const bloom = stage.linearBloom(UNIT);
    await stage.bytes();
    const [draws, targets] = [stage.draws(), stage.targets.length];
    for (const mesh of meshes.slice(0, 5)) bloom.selection.add(mesh);
    equal([stage.draws(), stage.targets.length], [draws + 5, targets + 1], "the draws and targets with 5 selected");
    bloom.selection.clear();
    equal([stage.draws(), stage.targets.length], [draws, targets], "the draws and targets with none");
  },

  async "meshes and materials stay as they were, and the selection is each pipeline's own"(lab) {
    const stage = await lab.stage();
    const [mesh, other] = [stage.quad(stage.standard(0.5)), stage.quad(stage.standard(0.5), 10)];
    const [bloom, second] = [stage.bloom(), stage.bloom({}, [])];
    await stage.bytes();
    const saved = () => [mesh.serialize({}), mesh.material.serialize()];
    const before = saved();
    bloom.selection.add(mesh, { intensity: 2 }).add(other);
    const lit = await stage.bytes();
    equal(saved(), before, "the mesh and its material");
    equal(
      [bloom.selection.size, second.selection.size, bloom.selection.has(mesh), [...bloom.selection].length],
      [2, 0, true, 2],
      "the selections",
    );

    throws(() => bloom.selection.add(stage.camera), /must be a mesh, but is a TargetCamera/);
    throws(() => bloom.selection.add(new Stage(stage.engine).quad(null)), /another scene/);
    throws(() => bloom.selection.add(mesh, { intensty: 1 }), /Did you mean "intensity"/);
    throws(() => bloom.selection.add(mesh, { intensity: NaN }), /intensity must be a finite number/);
    samePicture(await stage.bytes(), lit, 0, "the picture after the errors");
    mesh.dispose();
    ok(!bloom.selection.has(mesh) && bloom.selection.size === 1, "a disposed mesh to leave");
  },
};
