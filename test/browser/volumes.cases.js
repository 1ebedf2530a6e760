import { above, below, equal, near, samePicture, throws } from "../support/expect.js";
import { expression } from "./ownEffects.cases.js";

/** A flat grey whose halo, shown alone, is the intensity over 10. */
async function withBlender(lab, options, width = 32) {
  const stage = await lab.stage(width, 32);
  stage.quad(stage.raw(0.1), 0, 0, 1e4);
  const bloom = stage.linearBloom({ intensity: 1, threshold: 0, iterations: 1, debugView: "halo" });
  const shown = async () => 10 * (await stage.floats()).at(16, 16)[0];
  return { stage, bloom, shown, blender: new BabylonBloom.VolumeBlender(bloom, options) };
}

function room(stage, x, size = 2) {
  const box = BABYLON.MeshBuilder.CreateBox("room", { size }, stage.scene);
  box.position.set(x, 0, -100);
  box.setEnabled(false);
  return box;
}

const ofIntensity = (intensity) => ({ bloom: { intensity } });

export default {
  async "volumes blend by priority, weight and distance, and never overwrite the pipeline's values"(lab) {
    const { stage, bloom, blender, shown } = await withBlender(lab);
    const local = blender.add({ profile: ofIntensity(5), priority: 1, blendDistance: 4, bounds: room(stage, 3) });
    const global = blender.add({ profile: ofIntensity(3), weight: 0.5 });
    const resolved = () => blender.resolve(stage.camera).bloom.intensity;
    equal([resolved(), bloom.intensity], [4.25, 1], "the blended and the own intensity");
    near(await shown(), 4.25, 0.01, "the picture's intensity");
    local.priority = 0;
    equal(resolved(), 3.5, "the intensity with a tie, in the order added");
    global.enabled = false;
    equal(resolved(), 4, "the intensity without the global volume");
    blender.remove(local);
    equal(resolved(), 1, "the intensity with none");
    global.enabled = true;
    blender.dispose();
    near(await shown(), 1, 0.01, "the picture after dispose");
  },

  async "bounds may move, rotate, scale and be disposed; trigger and layer mask decide"(lab) {
    const trigger = new BABYLON.Vector3(0, 0, -100);
    const { stage, blender } = await withBlender(lab, { trigger, layerMask: 2 });
    const bounds = room(stage, 5);
    const volume = blender.add({ profile: ofIntensity(2), bounds });
    const applies = () => blender.resolve(stage.camera).bloom.intensity === 2;
    const steps = [
      [() => {}, false],
      [() => (bounds.scaling.z = 6), false],
      [() => (bounds.rotation.y = Math.PI / 2), true],
      [() => (volume.layerMask = 1), false],
      [() => (volume.layerMask = 3), true],
      [() => (trigger.y = 1.5), false],
      [() => (bounds.position.y = 1), true],
      [() => bounds.dispose(), false],
      [
        () =>
          (volume.bounds = new BABYLON.BoundingSphere(
            new BABYLON.Vector3(-1, -1, -101),
            new BABYLON.Vector3(1, 1, -99),
          )),
        true,
      ],
    ];
    steps.forEach(([step, expected], index) =>
      equal((step(), applies()), expected, `whether the volume applies after step ${index}`),
    );
    throws(() => blender.add({ profile: {}, bounds: [1, 2] }), /bounds must be a mesh/);
    throws(() => blender.add({ profile: {}, wieght: 1 }), /Did you mean "weight"/);
    throws(
      () => blender.add({ profile: { bloom: { intensity: "much" } } }),
      /bloom\.intensity must be a finite number/,
    );
    throws(() => blender.add({}), /profile must be an object/);
  },

  async "colours blend, choices switch, a fractional level fades in, and users' effects take part"(lab) {
    const { stage, bloom, blender, shown } = await withBlender(lab);
    const profile = { bloom: { iterations: 2, tint: [0, 1, 1], filter: "kawase" }, effects: { mine: { Gain: "3" } } };
    blender.add({ profile, weight: 0.25 });
    equal(lab.takeLogs().length, 1, "the warnings about an effect that is not there yet");
    bloom.stack.add(expression("mine", "c.rgb * u.gain", { gain: 1 }));
    const look = blender.resolve(stage.camera);
    equal(
      [look.bloom.iterations, look.bloom.tint, look.bloom.filter, look.effects.mine.gain],
      [1.25, [0.75, 1, 1], "kawase", 1.5],
      "the look",
    );
    near(await shown(), 1.25 * 0.75 * 1.5, 0.01, "the picture");
    equal([bloom.tint.r, profile.effects.mine], [1, { Gain: "3" }], "the own tint and the given profile");
  },

  async "two cameras get different looks in one frame"(lab) {
    const { stage, bloom, blender } = await withBlender(lab, {}, 64);
    const cameras = (stage.scene.activeCameras = [
      stage.addCamera("outside", [0, 0, 0.5, 1]),
      stage.addCamera("inside", [0.5, 0, 0.5, 1]),
    ]);
    cameras[1].position.x = 50;
    cameras.forEach((camera) => bloom.addCamera(camera));
    blender.add({ profile: ofIntensity(6), bounds: room(stage, 50) });
    const picture = await stage.bytes();
    near(picture.at(16, 16)[0], 25.5, 0.03, "the first camera's halo");
    near(picture.at(48, 16)[0], 153, 0.01, "the second camera's halo");
  },

  async "walking across a border is smooth, and compiles and allocates nothing"(lab) {
    const { stage, bloom, blender } = await withBlender(lab);
    bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0 }));
    const profile = {
      bloom: { intensity: 3, iterations: 3, fringe: 0.01, anamorphic: 0.6 },
      effects: { vignette: { intensity: 0.3 } },
    };
    blender.add({ profile, bounds: room(stage, 12), blendDistance: 10 });
    let previous = await stage.bytes();
    const created = stage.watchCreations();
    for (let x = 0; x <= 12; x += 0.125) {
      stage.camera.position.x = x;
      const picture = stage.frame();
      samePicture(picture, previous, 6, `the step to ${x}`);
      previous = picture;
    }
    above(previous.at(16, 16)[0], 150, "the halo inside");
    equal(created, { shaders: 0, targets: 0 }, "what the walk created");
  },

  async "animations drive the pipeline, an effect and a volume through 0 and beyond their range"(lab) {
    const { stage, bloom, blender } = await withBlender(lab);
    const vignette = bloom.stack.add(new BabylonBloom.VignetteEffect({ intensity: 0 }));
    const volume = blender.add({ profile: { bloom: { knee: 1 } }, weight: 0 });
    const group = new BABYLON.AnimationGroup("pulse", stage.scene);
    const animate = (target, property, values, type = BABYLON.Animation.ANIMATIONTYPE_FLOAT) => {
      const animation = new BABYLON.Animation(property, property, 60, type);
      animation.setKeys(values.map((value, index) => ({ frame: 20 * index, value })));
      animation.setEasingFunction(
        Object.assign(new BABYLON.BackEase(2), { _easingMode: BABYLON.EasingFunction.EASINGMODE_EASEINOUT }),
      );
      group.addTargetedAnimation(animation, target);
    };
    animate(bloom, "intensity", [1, 0, 1]);
    animate(
      bloom,
      "tint",
      [BABYLON.Color3.White(), BABYLON.Color3.Red(), BABYLON.Color3.White()],
      BABYLON.Animation.ANIMATIONTYPE_COLOR3,
    );
    animate(vignette, "intensity", [0, 1, 0]);
    animate(volume, "weight", [0, 1, 0]);
    animate(volume, "profile.bloom.knee", [1, 0, 1]);
    const start = await stage.bytes();
    const [passes, created] = [stage.passNames(), stage.watchCreations()];
    stage.scene.useConstantAnimationDeltaTime = true;
    group.play();
    const seen = [];
    for (let frame = 0; frame < 50; frame++) {
      seen.push({ light: stage.frame().sum(), intensity: bloom.intensity, weight: volume.weight });
      equal(stage.passNames(), passes, "the passes");
    }
    equal(
      [Math.min(...seen.map(({ intensity }) => intensity)), Math.max(...seen.map(({ weight }) => weight))],
      [0, 1],
      "the clamped ends",
    );
    above(Math.max(...seen.map(({ intensity }) => intensity)), 1.05, "the overshoot");
    below(Math.min(...seen.map(({ light }) => light)), 0, "the light at intensity 0");
    samePicture(stage.frame(), start, 1, "the picture at the end");
    equal(created, { shaders: 0, targets: 0 }, "what the animation created");
  },
};
