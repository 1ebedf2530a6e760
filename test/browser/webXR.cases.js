import { above, below, equal, near, ok, otherPicture, samePicture } from "../support/expect.js";
import { EYE, inHeadset } from "../support/headset.js";

export const backends = ["webgl2"];
export const scripts = ["iwer"];
export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const MIDDLE = EYE / 2;
/** Outside a lamp in the middle, and inside its halo. */
const BESIDE = [MIDDLE, MIDDLE + 8];

/** The centre of a picture's light, and how far it spreads across and upright. */
function spreadOf(picture) {
  const mean = (valueAt) => {
    let sum = 0;
    picture.forEach((light, x, y) => (sum += light * valueAt(x, y)));
    return sum / picture.sum();
  };
  const [x, y] = [mean((x) => x), mean((_, y) => y)];
  return { x, y, across: Math.sqrt(mean((at) => (at - x) ** 2)), upright: Math.sqrt(mean((_, at) => (at - y) ** 2)) };
}

async function expectRoundHalos(headset, plainEyes) {
  for (const [index, eye] of (await headset.eyes()).entries()) {
    const [halo, lamp] = [spreadOf(eye), spreadOf(plainEyes[index])];
    above(halo.across, 2 * lamp.across, "the halo's width");
    near(halo.across, halo.upright, 0.03, "the halo's width");
    below(Math.hypot(halo.x - lamp.x, halo.y - lamp.y), 0.5, "the halo's distance from the lamp");
  }
}

async function plainEyesOf(headset) {
  await headset.enter();
  return headset.eyes();
}

/** Counts of all that a session could leave behind: targets, textures, passes, render passes, variants and observers. */
function heldBy({ engine, scene, targets }) {
  const observers = (owner) => Object.values(owner).reduce((sum, value) => sum + (value?.observers?.length ?? 0), 0);
  return [
    targets.length,
    engine.getLoadedTexturesCache().length,
    engine.postProcesses.length,
    engine.getRenderPassNames().filter(Boolean).length,
    scene.meshes.flatMap((mesh) => mesh.subMeshes[0]._drawWrappers.filter(Boolean)).length,
    ...[scene, engine, ...scene.cameras].map(observers),
  ];
}

export default inHeadset({
  async "each eye has a round halo, whether the pipeline comes before the session or during it"(headset) {
    const { stage, xr } = headset;
    headset.lamp(stage.pbr(8));
    const plain = await plainEyesOf(headset);
    otherPicture(plain[0], plain[1], "the two eyes");

    const during = stage.bloom({}, null);
    await expectRoundHalos(headset, plain);
    during.dispose();
    samePicture((await headset.eyes())[1], plain[1], 0, "an eye after the pipeline has gone");

    await headset.leave();
    xr.dispose();
    headset.xr = await BABYLON.WebXRExperienceHelper.CreateAsync(stage.scene);
    stage.bloom().addCamera(headset.xr.camera);
    await headset.enter();
    await expectRoundHalos(headset, plain);
  },

  async "no light crosses between the eyes, and the scene keeps its colours"(headset) {
    const { stage, xr } = headset;
    stage.scene.clearColor.set(0.1, 0.2, 0.3, 1);
    headset.lamp(stage.pbr(30), 0.95);
    headset.lamp(stage.pbr(0.2), -0.7, 0.5, 1);
    headset.lamp(stage.standard(0.4), -0.7, -0.5, 1);
    const plain = await plainEyesOf(headset);

    const bloom = stage.bloom({ iterations: 2 }, [xr.camera]);
    for (const colorMode of ["auto", "hdr", "ldr"]) {
      bloom.colorMode = colorMode;
      for (const [index, eye] of (await headset.eyes()).entries()) {
        const leftOf = (picture) => picture.crop(0, 0, EYE / 3, EYE);
        above(eye.minus(plain[index]).at(EYE - 3, BESIDE[1])[0], 5, `the halo at the edge in "${colorMode}"`);
        samePicture(leftOf(eye), leftOf(plain[index]), 1, `the far side of eye ${index} in "${colorMode}"`);
      }
    }
  },

  async "going in and out leaks nothing, and leaves the flat view as it was"(headset) {
    const { stage, xr } = headset;
    headset.lamp(stage.pbr(8));
    const visit = async (glows) => {
      const flat = await headset.picture();
      await headset.enter();
      for (const eye of await headset.eyes()) equal(eye.at(...BESIDE)[0] > 20, glows, "the halo in the headset");
      await headset.leave();
      samePicture(await headset.picture(), flat, 0, "the flat view");
      return heldBy(stage);
    };
    const growthPerVisit = async (glows) => {
      const before = await visit(glows);
      return (await visit(glows)).map((count, index) => count - before[index]);
    };
    // Babylon itself keeps each session's target.
    const plain = await growthPerVisit(false);

    const bloom = stage.bloom();
    bloom.followActiveCamera = true;
    equal(await growthPerVisit(true), plain, "the growth when it follows the headset");
    equal(bloom.cameras.length, 1, "the cameras");
    bloom.addCamera(xr.camera);
    equal(await growthPerVisit(true), plain, "the growth with the headset's camera added");
  },

  async "followActiveCamera alone carries bloom in and out"(headset) {
    const { stage } = headset;
    headset.lamp(stage.pbr(8));
    const bloom = stage.bloom({}, []);
    bloom.followActiveCamera = true;
    const flat = await headset.picture();
    above(flat.at(EYE, MIDDLE + 12)[0], 20, "the flat view's halo");

    await headset.enter();
    for (const eye of await headset.eyes()) above(eye.at(...BESIDE)[0], 20, "the halo in the headset");
    equal(stage.passNames(), [], "the flat camera's passes");
    await headset.leave();
    samePicture(await headset.picture(), flat, 0, "the flat view");
  },

  async "a volume blends for the head, so both eyes get one look"(headset) {
    const { stage, xr, device } = headset;
    headset.lamp(stage.pbr(8));
    const bloom = stage.bloom({}, [xr.camera]);
    await headset.enter();
    // It holds the head and neither eye.
    const bounds = BABYLON.MeshBuilder.CreateBox("bounds", { size: 0.02 }, stage.scene);
    bounds.position.copyFrom(xr.camera.position);
    bounds.setEnabled(false);
    new BabylonBloom.VolumeBlender(bloom).add({ bounds, blendDistance: 0, profile: { bloom: { tint: [1, 0, 0] } } });

    for (const eye of await headset.eyes()) equal(eye.at(...BESIDE).map(Math.sign), [1, 0, 0], "the halo inside");
    device.position.x += 0.03;
    for (const eye of await headset.eyes()) equal(eye.at(...BESIDE).map(Math.sign), [1, 1, 1], "the halo outside");
  },

  async "adaptation steps once a frame, for both eyes"(headset) {
    const { stage, xr } = headset;
    stage.scene.useConstantAnimationDeltaTime = true;
    headset.lamp(stage.pbr(8));
    const bloom = stage.bloom({ adaptive: true, debugView: "halo", threshold: 0, knee: 0, intensity: 0.1 }, [
      xr.camera,
    ]);
    const wall = stage.quad(stage.pbr(0.6), 0, 0, 100, 100, 8);
    bloom.selectionOnly = true;
    bloom.selection.add(stage.scene.meshes[0]);
    await headset.enter();
    const lightOf = (eye) => eye.map((color) => color.map((value) => (value / 255) ** 2.2)).sum();
    const [before] = (await headset.eyes()).map(lightOf);

    const FRAMES = 10;
    bloom.adaptationSpeed = 4;
    wall.setEnabled(false);
    await headset.frames(FRAMES - 1);
    const midway = await headset.next();
    bloom.adaptationSpeed = 1e6;
    const after = (await headset.eyes()).map(lightOf);

    const [left, right] = [0, EYE].map((x, index) => lightOf(midway.crop(x, 0, EYE, EYE)) / after[index]);
    near(right, left, 0.01, "the right eye's share of its final halo");
    const start = before / after[0];
    near((left - start) / (1 - start), 1 - Math.exp(-4 * 0.016 * FRAMES), 0.08, "the way gone");
  },

  async "selected and emissive meshes glow in both eyes, unless hidden"(headset) {
    const { stage, xr } = headset;
    const lamp = headset.lamp(stage.standard(0.5));
    const bloom = stage.bloom({ selectionOnly: true, intensity: 2 }, [xr.camera]);
    const plain = await plainEyesOf(headset);
    bloom.selection.add(lamp, { intensity: 4 });
    await expectRoundHalos(headset, plain);

    const screen = stage.quad(stage.raw(0), 0, 0, 100, 100, 2);
    equal((await headset.picture()).sum(), 0, "the light behind a screen");
    screen.dispose();
    bloom.selection.clear();
    bloom.emissive = 4;
    await expectRoundHalos(headset, plain);
  },

  async "in AR the room shows through, with the halo over it"(headset) {
    const { stage, xr } = headset;
    const ROOM = [0, 0, 100];
    stage.scene.clearColor.set(0, 1, 0, 1);
    headset.lamp(stage.pbr([8, 0, 0]));
    headset.lamp(stage.standard([0.2, 0.4, 0]), -0.7, -0.7, 1);
    const bloom = stage.bloom({ iterations: 2, packedScene: true }, [xr.camera]);
    await headset.enter("immersive-ar");

    const expectRoom = async (what) => {
      const picture = await headset.picture(`rgb(${ROOM})`);
      for (const left of [0, EYE]) {
        const eye = picture.crop(left, 0, EYE, EYE);
        equal(eye.at(EYE - 2, EYE - 2), ROOM, `the room ${what}`);
        below(Math.hypot(...eye.at(14, 14).map((value, at) => value - [51, 102, 0][at])), 2, `a mesh's error ${what}`);
        const [red, green, blue] = eye.at(...BESIDE);
        ok(red > 20 && green === 0 && blue > 20, `a halo over the room ${what}, but got ${[red, green, blue]}`);
      }
    };
    for (const colorMode of ["ldr", "hdr", "auto"]) {
      bloom.colorMode = colorMode;
      await expectRoom(`in "${colorMode}"`);
    }
    const second = stage.bloom({ iterations: 2, intensity: 0.05 }, [xr.camera]);
    await expectRoom("with a second pipeline");
    second.dispose();

    await headset.leave();
    await headset.enter();
    equal((await headset.picture("blue")).at(EYE - 2, EYE - 2).slice(1), [255, 0], "the clear colour in VR afterwards");
  },

  async "under multiview the scene draws as without us, with one warning"(headset, lab) {
    const { stage, xr } = headset;
    const lamp = headset.lamp(stage.pbr(8));
    await headset.enter();
    const multiview = headset.addMultiview();
    multiview.isOn = true;
    const plain = await multiview.layers();
    for (const eye of plain) above(eye.sum(), 1000, "the lamp's light");

    multiview.isOn = false;
    stage.bloom({ colorMode: "hdr" }, [xr.camera]).selection.add(lamp);
    const bloomed = await headset.picture();
    multiview.isOn = true;
    await headset.frames(1);
    equal(stage.passNames(xr.camera), [], "the passes in the first frame");
    for (const [index, eye] of (await multiview.layers()).entries()) samePicture(eye, plain[index], 0, "an eye");
    const warnings = lab.takeLogs().map((message) => /multiview.*preferMultiviewOnInit: false/.test(message));
    equal(warnings, [true], "the warnings");

    multiview.isOn = false;
    samePicture(await headset.picture(), bloomed, 0, "the picture without multiview");
  },

  async "a utility layer draws over the bloom in both eyes"(headset) {
    const { stage, xr } = headset;
    headset.lamp(stage.pbr(8));
    const plain = await plainEyesOf(headset);
    stage.bloom({}, [xr.camera]);
    const { utilityLayerScene } = new BABYLON.UtilityLayerRenderer(stage.scene);
    const marker = BABYLON.MeshBuilder.CreatePlane("marker", { size: 1 }, utilityLayerScene);
    marker.position.set(-2.8, -1.2, 4);
    marker.material = new BABYLON.StandardMaterial("marker", utilityLayerScene);
    marker.material.emissiveColor.set(0, 0.4, 0);

    for (const [index, eye] of (await headset.eyes()).entries()) {
      equal(eye.at(14, 14), [0, 102, 0], "the marker");
      above(eye.minus(plain[index]).at(...BESIDE)[0], 20, "the halo");
    }
  },
});
