import { above, below, equal, near, ok, samePicture } from "../support/expect.js";
import { Image } from "../support/image.js";
import { rawMaterial } from "../support/engines.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

// The bright view shows exactly the light that goes in.
const UNIT = { iterations: 1, intensity: 1, emissive: 1, selectionOnly: true, debugView: "bright" };
const { Color3, Vector3 } = globalThis.BABYLON ?? {};

/** The light in each column of 32 pixels, per pixel of an 8×8 lamp. */
async function lamps(stage, channel = 0) {
  const shown = await stage.floats();
  const isLinear = stage.pipelines[0].colorMode === "linear";
  const halo = isLinear ? shown : shown.map((color) => color.map((value) => value ** 2.2));
  return Array.from({ length: stage.width / 32 }, (_, column) => halo.crop(32 * column, 0, 32, 32).sum(channel) / 64);
}

function expectLamps(found, expected, what, tolerance = 0.02) {
  expected.forEach((light, column) => {
    if (light === 0) below(found[column], 0.002, `${what}, in column ${column}`);
    else near(found[column], light, tolerance, `${what}, in column ${column}`);
  });
}

const lampIn = (stage, column, material, z = 0) => stage.quad(material, 16 + 32 * column, 16, 8, 8, z);

function glowingNodeMaterial(scene) {
  const material = new BABYLON.NodeMaterial("nodes", scene, { shaderLanguage: +scene.getEngine().isWebGPU });
  material.setToDefault();
  const glow = Object.assign(new BABYLON.InputBlock("glow"), { value: new Color3(0.25, 0, 0) });
  glow.output.connectTo(material._fragmentOutputNodes[0].additionalColor);
  material.build();
  return material;
}

export default {
  async "the emissive term alone glows, for standard, PBR and multi-materials"(lab) {
    const stage = await lab.stage(160, 32);
    const { scene } = stage;
    new BABYLON.HemisphericLight("sky", new Vector3(0, 0, -1), scene);
    const lit = (color) => Object.assign(stage.standard(color), { disableLighting: false });
    const pbr = Object.assign(stage.pbr([0.1, 0.05, 0]), { albedoColor: Color3.White(), emissiveIntensity: 4 });
    [lit([0.8, 0.4, 0]), pbr, lit(0), stage.raw(8)].forEach((material, column) => lampIn(stage, column, material));
    const halves = lampIn(stage, 4, new BABYLON.MultiMaterial("both", scene));
    halves.material.subMaterials = [lit(0), pbr];
    halves.subMeshes = [];
    for (const half of [0, 1]) new BABYLON.SubMesh(half, 0, 4, 3 * half, 3, halves);
    halves.position.x += 0.25;
    const bloom = stage.bloom(UNIT);

    for (const colorMode of ["auto", "hdr", "ldr"]) {
      bloom.colorMode = colorMode;
      const red = await lamps(stage);
      expectLamps(red, [0.8 ** 2.2, 0.4, 0, 0], `the red light in ${colorMode}`);
      near(red[4], 0.2, 0.15, "the light of one triangle");
    }
    expectLamps(await lamps(stage, 1), [0.4 ** 2.2, 0.2], "the green light");
  },

  async "only the lamp texels of a texture glow, and fog takes light but gives none"(lab) {
    const stage = await lab.stage(96, 32);
    const atlas = stage.texture(Image.from(8, 8, (x) => (x < 2 ? [1, 1, 1, 1] : [0, 0, 0, 1])));
    atlas.updateSamplingMode(BABYLON.Texture.NEAREST_SAMPLINGMODE);
    lampIn(stage, 0, Object.assign(stage.standard(0), { emissiveTexture: atlas }));
    lampIn(stage, 1, Object.assign(stage.pbr(0.5), { emissiveTexture: atlas }));
    lampIn(stage, 2, Object.assign(stage.pbr(0), { emissiveTexture: atlas }));
    stage.bloom(UNIT);
    expectLamps(await lamps(stage), [0.25, 0.125, 0], "the light of a quarter of the texels");

    Object.assign(stage.scene, { fogMode: BABYLON.Scene.FOGMODE_LINEAR, fogStart: 0, fogEnd: 200 });
    stage.scene.fogColor.set(1, 1, 1);
    const through = (x) => (1 - Math.hypot(x, 16, 100) / 200) ** 2.2;
    expectLamps(await lamps(stage), [0.25 * through(13), 0.125 * through(45), 0], "the light in fog", 0.05);
  },

  async "emissive light takes the place of its share of ordinary light, and a selection entry comes first"(lab) {
    const stage = await lab.stage(128, 32);
    const lamp = Object.assign(stage.standard(0.5), { useEmissiveAsIllumination: true });
    lamp.ambientColor = stage.scene.ambientColor = new Color3(0.5, 0.5, 0.5);
    const meshes = [0, 1, 2].map((column) => lampIn(stage, column, lamp));
    lampIn(stage, 3, stage.raw(0.5));
    const bloom = stage.linearBloom({ ...UNIT, selectionOnly: false, threshold: 0, emissive: 3 });
    expectLamps(await lamps(stage), [1.75, 1.75, 1.75, 0.5], "three times 0.5, and the other 0.25");
    bloom.selection.add(meshes[1], { intensity: 2 }).add(meshes[2], { intensity: 0 });
    expectLamps(await lamps(stage), [1.75, 1.5, 0, 0.5], "the light with a selection");
    bloom.selectionOnly = true;
    expectLamps(await lamps(stage), [1.5, 1.5, 0, 0], "the light under selectionOnly");
    bloom.selection.remove(meshes[1]);
    bloom.maxBrightness = 1;
    expectLamps(await lamps(stage), [1, 1, 0, 0], "the capped light");
  },

  async "meshes that come later and colours edited in place are followed, and only they draw again"(lab) {
    const stage = await lab.stage(64, 32);
    const [dark, late] = [stage.standard(0), stage.standard(0.5)];
    lampIn(stage, 0, dark);
    const plain = stage.raw(0.5);
    for (let index = 0; index < 20; index++) stage.quad(plain, 3 * index, 2, 1);
    const bloom = stage.linearBloom({ ...UNIT, emissive: 0, selectionOnly: false, threshold: 5 });
    await stage.floats();
    const cost = () => [stage.draws(), stage.targets.length];
    const [draws, targets] = cost();
    bloom.emissive = 1;
    equal(cost(), [draws, targets], "the cost with no emissive material");

    dark.emissiveColor.r = 0.75;
    expectLamps(await lamps(stage), [0.75, 0], "the light of an edited colour");
    lampIn(stage, 1, late);
    expectLamps(await lamps(stage), [0.75, 0.5], "the light of a later mesh");
    const saved = late.serialize();
    equal(cost(), [draws + 3, targets + 1], "the cost of two lamps");
    bloom.emissive = 0;
    equal(cost(), [draws + 1, targets], "the cost at 0");
    equal(late.serialize(), saved, "the material");
  },

  async "it follows skinning, morphs, instances, thin instances, alpha tests and clipping"(lab) {
    const stage = await lab.stage();
    const { scene } = stage;
    const skinned = stage.quad(stage.standard(0.6), 20, 20);
    skinned.skeleton = new BABYLON.Skeleton("rig", "rig", scene);
    const bone = new BABYLON.Bone("bone", skinned.skeleton, null, BABYLON.Matrix.Identity());
    skinned.setVerticesData("matricesIndices", Array(16).fill(0));
    skinned.setVerticesData("matricesWeights", Array(4).fill([1, 0, 0, 0]).flat());
    bone.position = new Vector3(-12, 6, 0);

    const morphed = stage.quad(stage.standard(0.7), 30, 8);
    const target = new BABYLON.MorphTarget("half", 1, scene);
    target.setPositions(morphed.getVerticesData("position").map((value) => value / 2));
    (morphed.morphTargetManager = new BABYLON.MorphTargetManager(scene)).addTarget(target);

    const source = stage.quad(stage.standard(0.8), 30, 30);
    source.registerInstancedBuffer("color", 4);
    source.instancedBuffers.color = new BABYLON.Color4(1, 0.5, 1, 1);
    [1, -1].forEach((side, index) => {
      const copy = source.createInstance("copy");
      copy.position.set(42 + 12 * index, 30, 0);
      copy.scaling.x = side;
      copy.instancedBuffers.color = new BABYLON.Color4(0.5, 1, 1, 1);
    });
    stage.quad(stage.standard(0.5), 0, 0).thinInstanceAdd([36, 52].map((x) => BABYLON.Matrix.Translation(x, 52, 0)));

    const cutOut = stage.quad(stage.standard(0.6), 50, 12, 16);
    cutOut.material.diffuseTexture = stage.texture(Image.from(4, 4, (x, y) => [1, 1, 1, (x + y) % 2]));
    cutOut.material.diffuseTexture.hasAlpha = true;
    stage.quad(stage.standard(0.6), 12, 50, 16).material.clipPlane = new BABYLON.Plane(1, 0, 0, -12);
    stage.quad(stage.raw(0), 32, 32, 64, 2, -5);

    const bloom = stage.linearBloom(UNIT);
    const halo = await stage.floats();
    bloom.configure({ emissive: 0, selectionOnly: false, threshold: 0 });
    const expected = await stage.floats();
    above(expected.sum(), 200, "the scene's light");
    below(halo.errorAgainst(expected), 0.01, "the halo's error");
  },

  async "instances that come while the scene runs glow in their own colours"(lab) {
    const stage = await lab.stage(64, 32);
    stage.linearBloom(UNIT);
    await stage.settle();
    const source = lampIn(stage, 0, stage.standard(1));
    source.registerInstancedBuffer("color", 4);
    source.instancedBuffers.color = new BABYLON.Color4(0.5, 1, 1, 1);
    const copy = source.createInstance("copy");
    copy.position.x += 32;
    copy.instancedBuffers.color = new BABYLON.Color4(0.25, 1, 1, 1);
    expectLamps(await lamps(stage), [0.5, 0.25], "the red light");
  },

  async "walls hide it, glass dims it, and a see-through lamp gives its share"(lab) {
    const stage = await lab.stage(160, 32);
    const lamp = stage.standard(0.8);
    const covers = [stage.raw(3), stage.raw(3, { opacity: 0.25 }), stage.raw(3, { opacity: 0.5 })];
    covers[2].needDepthPrePass = true;
    covers.forEach((cover, column) => {
      lampIn(stage, column, lamp);
      lampIn(stage, column, cover, -5);
    });
    lampIn(stage, 3, Object.assign(stage.standard(0.8), { alpha: 0.5 }));
    lampIn(stage, 3, stage.raw(3, { opacity: 0.5 }), 5);
    lampIn(stage, 4, lamp);
    lampIn(stage, 4, Object.assign(stage.raw(3, { opacity: 0.5 }), { alphaMode: BABYLON.Constants.ALPHA_ADD }), -5);
    const bloom = stage.linearBloom({ ...UNIT, threshold: 10 });
    for (const settings of [{ samples: 4 }, { samples: 1, selectionOnly: false }]) {
      bloom.configure(settings);
      expectLamps(await lamps(stage), [0, 0.6, 0.4, 0.4, 0.8], `the light with ${JSON.stringify(settings)}`);
    }
  },

  async "node and shader materials have a way in"(lab) {
    const stage = await lab.stage(96, 32);
    const branches = (emissive, plain) => `\n#ifdef BLOOM_EMISSIVE\n${emissive}\n#else\n${plain}\n#endif\n`;
    const shader = rawMaterial(stage.scene, {
      glsl: `void main() {${branches("gl_FragColor = vec4(0.5);", "gl_FragColor = vec4(1.0);")}}`,
      wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        ${branches("fragmentOutputs.color = vec4f(0.5);", "fragmentOutputs.color = vec4f(1.0);")}}`,
    });
    const whole = stage.raw(0.75);
    [glowingNodeMaterial(stage.scene), shader, whole].forEach((material, column) => lampIn(stage, column, material));
    stage.linearBloom(UNIT);
    expectLamps(await lamps(stage), [0.25, 0, 0], "the light of a glow input");
    shader.metadata = whole.metadata = { bloomEmissive: true };
    expectLamps(await lamps(stage), [0.25, 0.5, 0.75], "the light of marked materials");
  },

  async "the shortened pyramid of a large picture takes the same light, beside ordinary light or alone"(lab) {
    const stage = await lab.stage(512, 512);
    stage.quad(stage.standard(0.5), 101, 203, 9);
    const bloom = stage.linearBloom({ ...UNIT, debugView: "halo", referenceHeight: 512, iterations: 3, emissive: 2 });
    const alone = await stage.floats();
    near(alone.sum(0), 3 * 81, 0.1, "the light of three levels");
    bloom.selectionOnly = false;
    below((await stage.floats()).errorAgainst(alone), 0.01, "the difference beside ordinary light");
  },

  async "once the pipeline is ready, the first frame has the glow"(lab) {
    const stage = await lab.stage(32, 32);
    lampIn(stage, 0, Object.assign(stage.standard([0.9, 0.5, 0]), { twoSidedLighting: true, backFaceCulling: false }));
    const bloom = stage.bloom({ ...BabylonBloom.BloomPresets.glow });
    await stage.scene.whenReadyAsync();
    await bloom.whenReadyAsync();
    const first = stage.frame();
    ok(first.at(22, 16)[0] > 20, "a halo beside the lamp");
    samePicture(first, await stage.bytes(), 0, "the settled picture");
  },
};
