import { above, below, equal, near, ok, otherPicture, samePicture, throws } from "../support/expect.js";
import { Image } from "../support/image.js";
import { testCard } from "../support/pictures.js";
import { pause } from "../support/stage.js";

/** An effect whose colour is one expression of `c`, valid in both languages once `u.` and `V3` are filled in. */
export function expression(name, code, parameters = {}) {
  return new BabylonBloom.ShaderEffect(name, {
    parameters,
    glsl: `void main() { vec4 c = texture2D(textureSampler, vUV); gl_FragColor = vec4(${code.replaceAll("u.", "").replaceAll("V3", "vec3")}, c.a); }`,
    wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
      let c = textureSample(textureSampler, textureSamplerSampler, input.vUV);
      fragmentOutputs.color = vec4f(${code.replaceAll("u.", "uniforms.").replaceAll("V3", "vec3f")}, c.a); }`,
  });
}

const lookingDownZ = (stage) =>
  (stage.scene.activeCamera = stage.camera =
    new BABYLON.FreeCamera("eye", new BABYLON.Vector3(0, 0, -10), stage.scene));

async function settled(stage) {
  await stage.bytes();
  await pause(30);
  await stage.bytes();
  return stage.bytes();
}

export default {
  async "a ShaderEffect's parameters are properties, uniforms, controls and profile keys"(lab) {
    const stage = await lab.stage();
    const card = testCard(64, 64);
    stage.show(card);
    const bloom = stage.linearBloom({ enabled: false });
    const parameters = {
      gain: { default: 0.5, min: 0, max: 2 },
      wash: new BABYLON.Color3(0.25, 0, 0),
      push: [0, 0.5],
      flip: false,
      style: { default: "b", choices: ["a", "b"] },
    };
    const effect = bloom.stack.add(
      expression("mine", "c.rgb * u.gain + u.wash + V3(u.push, u.flip + u.style + u.texelSize.x)", parameters),
    );
    samePicture(
      await stage.floats(),
      card.map(([r, g, b]) => [r / 2 + 0.25, g / 2 + 0.5, b / 2 + 1 + 1 / 64]),
      0.002,
      "the defaults",
    );
    bloom.applyProfile({ effects: { mine: { gain: 9, flip: true, style: "a", wash: [0, 0, 0] } } });
    samePicture(
      await stage.floats(),
      card.map(([r, g, b]) => [r * 2, g * 2 + 0.5, b * 2 + 1 + 1 / 64]),
      0.004,
      "the profile",
    );
    equal(
      bloom.inspectableCustomProperties.slice(-6).map(({ label }) => label),
      ["Enabled", "Gain", "Wash", "Push", "Flip", "Style"].map((label) => `${label} (mine)`),
      "the controls",
    );
    throws(() => (effect.gain = "1"), /mine\.gain must be a finite number from 0 to 2/);
    throws(() => expression("bad", "c.rgb", { "a b": 1 }), /parameter name/);
    throws(() => expression("bad", "c.rgb", { name: 1 }), /the name is taken/);
    throws(() => expression("bad", "c.rgb", { gain: { min: 0 } }), /bad\.gain\.default/);
  },

  async "a shader may declare its own inputs, and read a texture parameter"(lab) {
    const stage = await lab.stage();
    const effect = new BabylonBloom.ShaderEffect("stamp", {
      parameters: { stamp: null, gain: 1 },
      glsl: "varying vec2 vUV;\nuniform float gain;\nvoid main() { gl_FragColor = vec4(texture2D(stamp, vUV).rgb * gain, 1.0); }",
      wgsl: `varying vUV: vec2f;\nuniform gain: f32;\n@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        fragmentOutputs.color = vec4f(textureSample(stamp, stampSampler, input.vUV).rgb * uniforms.gain, 1.0); }`,
    });
    stage.bloom().stack.add(effect);
    equal((await stage.bytes()).at(5, 5), [0, 0, 0], "the colour without a texture");
    effect.stamp = stage.texture(Image.from(1, 1, () => [1, 0.2, 0]));
    equal((await stage.bytes()).at(5, 5), [255, 51, 0], "the texture's colour");
  },

  async "beforeBloom sees linear light, afterToneMapping display values, each in the order added"(lab) {
    const stage = await lab.stage();
    const wall = stage.quad(stage.pbr(4), 32, 32, 64);
    const bloom = stage.bloom({ intensity: 0 });
    bloom.stack.add(expression("late", "c.rgb * 0.5"));
    bloom.stack.add(expression("later", "c.rgb + 0.25"), "afterToneMapping");
    bloom.stack.add(expression("early", "c.rgb * 0.125"), "beforeBloom");
    bloom.stack.add(expression("next", "c.rgb + 0.0625"), "beforeBloom");
    const shown = (light) => 255 * (0.5 * (light / 8 + 0.0625) ** (1 / 2.2) + 0.25);
    near((await stage.bytes()).at(9, 9)[0], shown(4), 0.01, "the picture in hdr");
    wall.material.emissiveColor.setAll(0.5);
    bloom.colorMode = "ldr";
    near((await stage.bytes()).at(9, 9)[0], shown(0.5), 0.01, "the picture in ldr");
  },

  async "a broken or missing shader is reported once by name, and the rest keeps drawing"(lab) {
    const stage = await lab.stage(128, 64);
    stage.quad(stage.standard(1), 32, 32);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("left", [0, 0, 0.5, 1]),
      stage.addCamera("right", [0.5, 0, 0.5, 1]),
    ]);
    const bloom = stage.bloom({}, cameras);
    bloom.stack.add(expression("fine", "c.bgr * 0.5"));
    const before = await stage.bytes();
    bloom.stack.add(expression("typo", "c.rgb * missing"));
    bloom.stack.add(
      new BabylonBloom.ShaderEffect("elsewhere", { [lab.isWebGPU ? "glsl" : "wgsl"]: "void main() {}" }),
      "beforeBloom",
    );
    bloom.stack.add(new BabylonBloom.ShaderEffect("prose", { glsl: "not a shader", wgsl: "not a shader" }));
    bloom.stack.add(new BabylonBloom.PostProcessEffect("thrower", () => JSON.parse("{")));
    samePicture(stage.frame(), before, 0, "the first frame");
    samePicture(await settled(stage), before, 0, "later frames");
    const logs = lab.takeLogs();
    equal(
      logs.map((message) => /The effect "(\w+)" is skipped/.exec(message)?.[1]).sort(),
      ["elsewhere", "prose", "thrower", "typo"],
      "the reports",
    );
    ok(
      logs.some((message) => /missing/.test(message)),
      "the compiler's message",
    );
  },

  async "Babylon's FXAA runs through PostProcessEffect, and goes when it is removed"(lab) {
    const stage = await lab.stage();
    stage.quad(stage.standard(0.6), 32, 32, 30).rotation.z = 0.3;
    const bloom = stage.bloom();
    const softPixels = async () => (await stage.bytes()).map(([red]) => +(red > 10 && red < 140)).sum();
    equal(await softPixels(), 0, "the soft pixels before");
    const fxaa = bloom.stack.add(
      new BabylonBloom.PostProcessEffect("fxaa", (camera) => [new BABYLON.FxaaPostProcess("fxaa", 1, camera)]),
    );
    above(await softPixels(), 60, "the soft pixels with FXAA");
    equal(stage.passNames().slice(-2), ["bloom composite", "fxaa"], "the last passes");
    bloom.stack.remove(fxaa);
    equal([await softPixels(), stage.scene.postProcesses.length], [0, 0], "the soft pixels and passes after");
  },

  async "Babylon's depth of field blurs before bloom, on HDR light"(lab) {
    const stage = await lab.stage(96, 64);
    const camera = lookingDownZ(stage);
    camera.maxZ = 100;
    stage.quad(stage.pbr(0.3), -3, 0, 2);
    stage.quad(stage.pbr(6), 12, 0, 4, 4, 30);
    const bloom = stage.bloom({ intensity: 0 });
    const sharp = await stage.bytes();
    bloom.stack.add(
      new BabylonBloom.PostProcessEffect("depthOfField", (eye) => {
        const depth = stage.scene.enableDepthRenderer(eye).getDepthMap();
        const effect = new BABYLON.DepthOfFieldEffect(
          stage.scene,
          depth,
          BABYLON.DepthOfFieldEffectBlurLevel.Low,
          BABYLON.Constants.TEXTURETYPE_HALF_FLOAT,
        );
        return Object.assign(effect, { focusDistance: 10000, focalLength: 900, fStop: 1 });
      }),
      "beforeBloom",
    );
    const blurred = await settled(stage);
    samePicture(blurred.crop(20, 27, 10, 10), sharp.crop(20, 27, 10, 10), 3, "the mesh in focus");
    otherPicture(blurred.crop(60, 20, 24, 24), sharp.crop(60, 20, 24, 24), "the far mesh");
    bloom.configure({ intensity: 0.5, threshold: 1.05, knee: 0 });
    above((await stage.bytes()).sum(), 1.1 * blurred.sum(), "the light once HDR values bloom");
  },

  async "Babylon's light shafts and lens flares work beside bloom"(lab) {
    const stage = await lab.stage();
    const camera = lookingDownZ(stage);
    const sun = stage.quad(stage.standard(0.6), 2, 2, 1.5);
    const bloom = stage.bloom({ threshold: 2 });
    const plain = await stage.bytes();
    const shafts = new BabylonBloom.PostProcessEffect("shafts", (eye) => [
      new BABYLON.VolumetricLightScatteringPostProcess("shafts", 1, eye, sun, 20),
    ]);
    sun.material.diffuseColor.setAll(1);
    bloom.stack.add(shafts, "beforeBloom");
    await settled(stage);
    above((await settled(stage)).sum(), 1.2 * plain.sum(), "the light with shafts");
    bloom.stack.remove(shafts);
    samePicture(await stage.bytes(), plain, 0, "the picture without them");
    equal(camera.customRenderTargets.length, 0, "their render targets");

    const flares = new BABYLON.LensFlareSystem(
      "flares",
      Object.assign(new BABYLON.TransformNode("at"), { position: new BABYLON.Vector3(2, 2, -1) }),
      stage.scene,
    );
    flares.borderLimit = 1;
    new BABYLON.LensFlare(0.1, 0, new BABYLON.Color3(0, 1, 0), "", flares).texture = stage.texture(
      Image.from(1, 1, () => 1),
    );
    const flared = await settled(stage);
    above(flared.sum(1), plain.sum(1) + 1000, "the flare's green");
    below(Math.abs(flared.sum(0) - plain.sum(0)), 1, "the change in red");
  },
};
