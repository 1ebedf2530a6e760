import { exposureOf } from "../reference/tone.js";
import { above, below, equal, near, samePicture } from "../support/expect.js";
import { GraphStage, withGraph } from "../support/graphStage.js";
import { Image } from "../support/image.js";
import { ACES, addGuiSquare, addParticle, expectColor, scaled, SKY, toBytes, toneStage } from "../support/toneStage.js";

export const sharesEngine = true;
export const scripts = ["gui"];

const GREY = toBytes([0.18, 0.18, 0.18]);
const COPY = {
  glsl: "void main() { gl_FragColor = texture2D(textureSampler, vUV); }",
  wgsl: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
    fragmentOutputs.color = textureSample(textureSampler, textureSamplerSampler, input.vUV); }`,
};
const stopsOverGrey = (picture) => Math.log2((picture.at(20, 20)[1] / 255) ** 2.2 / 0.18);

/** A wall that fills the view, under auto exposure. */
async function wallStage(lab, light, options = undefined) {
  const stage = await toneStage(lab, {}, options);
  stage.wall = stage.quad(stage.pbr(light), 32, 32, 64, 64, 10);
  stage.light = (value) => stage.wall.material.emissiveColor.setAll(value);
  stage.effect = stage.bloom({ intensity: 0 }).stack.add(new BabylonBloom.AutoExposureEffect());
  stage.run = (seconds, frames) => {
    stage.frameMs = (1000 * seconds) / frames;
    for (let frame = 1; frame < frames; frame++) stage.draws();
    return stage.frame();
  };
  return stage;
}

/** A wall with a lamp, glass and particles, below a strip of background with a GUI. Returns what scales their light. */
function furnish(stage) {
  const lights = [
    [0.18, 0.18, 0.18],
    [20, 10, 3],
    [0.3, 0.15, 0.1],
  ];
  const materials = lights.map((light) => stage.pbr(light));
  stage.quad(materials[0], 32, 24, 64, 48, 10);
  stage.quad(materials[1], 40, 24, 4);
  stage.quad(Object.assign(materials[2], { alpha: 0.5 }), 8, 8);
  const red = addParticle(stage, 8, 24, BABYLON.ParticleSystem.BLENDMODE_ONEONE);
  const blue = addParticle(stage, 8, 40, BABYLON.ParticleSystem.BLENDMODE_ADD);
  addGuiSquare(stage, "#c08040");
  return (gain) => {
    materials.forEach(({ emissiveColor }, index) => emissiveColor.fromArray(scaled(lights[index], gain)));
    red.set(0.1 * gain ** (1 / 2.2), 0, 0, 1);
    blue.set(0, 0, 0.2 * gain ** (1 / 2.2), 0.5);
  };
}

export default {
  async "auto exposure starts settled, within its limits, and compensation acts at once"(lab) {
    const stage = await wallStage(lab, 0.002);
    expectColor((await stage.bytes()).at(20, 20), GREY, 1, "a dark wall before any time has passed");
    const creations = stage.watchCreations();
    stage.effect.compensation = 1;
    near(stopsOverGrey(stage.frame()), 1, 0.03, "the compensation");

    stage.effect.configure({ compensation: 0, maxStops: 4 });
    near(stopsOverGrey(stage.run(100, 1)), Math.log2(0.032 / 0.18), 0.02, "the wall at maxStops");
    stage.light(40);
    expectColor(stage.run(100, 1).at(20, 20), GREY, 1, "a wall beyond the materials' usual clamp");
    stage.effect.minStops = -6;
    near(stopsOverGrey(stage.run(100, 1)), Math.log2(0.625 / 0.18), 0.02, "the wall at minStops");
    equal(creations, { shaders: 0, targets: 0 }, "what numbers create");
  },

  async "auto exposure follows at its two speeds, whatever the frame rate"(lab) {
    const stage = await wallStage(lab, 0.05);
    stage.effect.configure({ speedUp: 4, speedDown: 1 });
    await stage.bytes();
    for (const frames of [2, 60]) {
      stage.light(0.4);
      near(stopsOverGrey(stage.run(0.25, frames)), 3 / Math.E, 0.03, `what is left of a rise after ${frames} frames`);
      stage.run(100, 1);
      stage.light(0.05);
      near(stopsOverGrey(stage.run(1, frames)), -3 / Math.E, 0.03, `what is left of a fall after ${frames} frames`);
      stage.run(100, 1);
    }
  },

  async "a small light, a black frame and bad pixels do not move the exposure"(lab) {
    const stage = await wallStage(lab, 0.01);
    const lamp = stage.quad(stage.pbr(30), 34, 34, 6);
    const bad = [NaN, Infinity, -1].map((value, index) => stage.quad(stage.raw(value), 50.5 + 4 * index, 50.5, 1));
    await stage.bytes();
    expectColor(stage.run(100, 1).at(20, 20), GREY, 1, "the wall beside a lamp and bad pixels");

    stage.light(0);
    stage.run(100, 1);
    for (const mesh of [lamp, ...bad]) mesh.setEnabled(false);
    stage.run(100, 1);
    stage.light(0.01);
    expectColor(stage.run(0, 1).at(20, 20), GREY, 1, "the wall after black frames");

    stage.wall.scaling.setAll(0.4);
    stage.light(2);
    stage.scene.clearColor.set(0, 0, 0, 1);
    stage.pipelines[0].colorMode = "hdr";
    await stage.bytes();
    expectColor(stage.run(100, 1).at(32, 32), GREY, 1, 'an object on black in "hdr"');
  },

  async "a room looks the same however bright it is: halo, glass and particles too"(lab) {
    const stage = await toneStage(lab, ACES);
    const scaleLight = furnish(stage);
    const bloom = stage.bloom({ samples: 4 });
    const effect = bloom.stack.add(new BabylonBloom.AutoExposureEffect());
    stage.frameMs = 1e5;
    const changes = [
      () => {},
      () => bloom.configure({ mode: "conserving", resolution: "quarter" }),
      () => {
        bloom.configure({ mode: "additive", adaptive: true }).selection.add(stage.scene.meshes[1]);
        bloom.stack.add(new BabylonBloom.ShaderEffect("early", COPY), "beforeTransparent");
        bloom.stack.add(new BabylonBloom.ShaderEffect("late", COPY), "beforeBloom");
      },
    ];
    for (const [index, change] of changes.entries()) {
      change();
      effect.configure({ minStops: 0, maxStops: 0 });
      scaleLight(1);
      const expected = await stage.bytes();
      above(expected.at(45, 24)[0] - expected.at(20, 2)[0], 15, "the halo");
      above(expected.at(8, 24)[0] - expected.at(8, 24)[1], 10, "the red particle");
      above(expected.at(8, 40)[2] - expected.at(8, 40)[1], 10, "the blue particle");

      effect.configure({ minStops: -8, maxStops: 8 });
      for (const gain of [1 / 32, 3]) {
        scaleLight(gain);
        const picture = await stage.bytes();
        samePicture(picture, expected, 6, `the room at ${gain}, after change ${index}`);
        // Adaptation lowers the threshold so far that the GUI glows.
        if (bloom.adaptive) continue;
        expectColor(picture.at(4, 60), [192, 128, 64], 1, "the GUI");
        expectColor(picture.at(10, 63), expected.at(10, 63), 1, "the background, which the halo just reaches");
      }
    }

    bloom.intensity = 0;
    expectColor((await stage.bytes()).at(10, 63), scaled(SKY, 255), 1, "the background without the halo");
  },

  async "glass and particles are exposed when another pipeline comes first"(lab) {
    const stage = await toneStage(lab, ACES);
    furnish(stage)(1 / 32);
    const first = stage.bloom({ intensity: 0 });
    stage.bloom({ intensity: 0 }).stack.add(new BabylonBloom.AutoExposureEffect());
    stage.frameMs = 1e5;
    const picture = await stage.bytes();
    first.dispose();
    samePicture(picture, await stage.bytes(), 3, "the room after a pipeline that adds nothing");
  },

  async "exposed light stays within what a later pass's half floats hold"(lab) {
    const stage = await wallStage(lab, 0.001);
    stage.pipelines[0].colorMode = "linear";
    stage.wall.material = stage.raw(0.001);
    stage.quad(stage.raw(1000), 32, 32, 4);
    near((await stage.floats()).at(32, 32)[0], 65000, 0.002, "a lamp of 1000 in a dark room");
  },

  async "both eyes share the exposure"(lab) {
    const stage = await wallStage(lab, 0.01);
    stage.camera.setCameraRigMode(BABYLON.Camera.RIG_MODE_CUSTOM, {});
    stage.camera.rigCameras.forEach((eye, index) => {
      const { mode, orthoLeft, orthoRight, orthoBottom, orthoTop } = stage.camera;
      Object.assign(eye, { mode, orthoLeft, orthoRight, orthoBottom, orthoTop, layerMask: 1 << index });
      eye.viewport = new BABYLON.Viewport(index / 2, 0, 0.5, 1);
    });
    stage.quad(stage.pbr(0.04), 32, 32, 64, 64, 5).layerMask = 2;
    await stage.bytes();
    const picture = stage.run(100, 1);
    expectColor(picture.at(16, 32), GREY, 1, "the first eye");
    expectColor(picture.at(48, 32), toBytes([0.72, 0.72, 0.72]), 1.5, "the second, which sees four times the light");
  },

  async "volumes blend the exposure's settings, and profiles hold them"(lab) {
    const stage = await wallStage(lab, 0.01);
    const [bloom] = stage.pipelines;
    new BabylonBloom.VolumeBlender(bloom).add({
      profile: { effects: { autoExposure: { compensation: 2 } } },
      weight: 0.5,
    });
    near(stopsOverGrey(await stage.bytes()), 1, 0.03, "half of the volume's compensation");
    bloom.applyProfile(BabylonBloom.parseProfile('{ "effects": { "autoExposure": { "compensation": -4 } } }'));
    near(stopsOverGrey(stage.frame()), -1, 0.03, "the blend with a profile's");
  },

  async "auto exposure starts settled on a wall that waits for a texture, and does not wait for ever"(lab) {
    const stage = await wallStage(lab, 0.01);
    stage.quad(stage.pbr(1), 32, 32, 64, 64, 20);
    const emptyTexture = () => new BABYLON.DynamicTexture("late", 4, stage.scene, false);
    const late = (stage.wall.material.ambientTexture = emptyTexture());
    const speck = stage.quad(stage.pbr(0), 2, 2, 2);
    speck.material.ambientTexture = emptyTexture();
    await stage.bytes();
    stage.run(0, 5);
    late.update();
    expectColor((await stage.bytes()).at(20, 20), GREY, 1, "the wall once it is drawn");

    stage.run(0, 100);
    stage.light(0.04);
    near(stopsOverGrey(stage.frame()), 2, 0.03, "a sudden light, although one mesh is never drawn");
  },

  async "auto exposure adapts gradually from the start while a level of detail draws"(lab) {
    const stage = await wallStage(lab, 0.01);
    const coarse = stage.quad(stage.pbr(0.01), 32, 32, 64, 64, 10);
    stage.wall.addLODLevel(0, coarse);
    await stage.bytes();
    stage.run(0, 3);
    coarse.material.emissiveColor.setAll(0.04);
    near(stopsOverGrey(stage.frame()), 2, 0.03, "a sudden light");
  },

  async "auto exposure is settled again after a lost context, and runs on WebGL1"(lab) {
    if (lab.isWebGPU) lab.skip("Only WebGL has these contexts.");
    const stage = await wallStage(lab, 0.01, {});
    await stage.bytes();
    const lose = stage.engine._gl.getExtension("WEBGL_lose_context");
    const next = (observable) => new Promise((resolve) => observable.addOnce(() => setTimeout(resolve)));
    lose.loseContext();
    await next(stage.engine.onContextLostObservable);
    stage.light(3);
    lose.restoreContext();
    await next(stage.engine.onContextRestoredObservable);
    expectColor((await stage.bytes()).at(20, 20), GREY, 1, "the wall");
    // Babylon's own rebuild deletes objects of the lost context.
    stage.engine.getError();

    const old = await wallStage(lab, 0.03, { disableWebGL2Support: true });
    expectColor((await old.bytes()).at(20, 20), GREY, 3, "the wall on WebGL1");
    equal(
      lab.takeLogs().filter((message) => !/context|WebGL1/i.test(message)),
      [],
      "other logs",
    );
  },

  ...withGraph({
    async "the task meters the centre-weighted mean of log luminance"(lab) {
      const stage = await toneStage(lab);
      const image = Image.from(64, 64, (x, y) => scaled([1, 0.5, 0.2], 2 ** (x / 16 - Math.abs(y - 32) / 8 - 5)));
      stage.show(image);
      const graph = new GraphStage(stage);
      graph.bloom({ enabled: false }).stack.add(new BabylonBloom.AutoExposureEffect());
      await graph.build();
      const exposure = exposureOf(image);
      const expected = image.map((light) => scaled(light, exposure));
      below((await graph.floats()).errorAgainst(expected), 0.02, "the error against the reference");
    },
  }),
};
