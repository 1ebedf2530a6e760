// Anything may change at any moment beside the neighbours that use Babylon's prepass.
import { addMirror, countCalls, hasHalo, LAMP_ONLY, lampStage, neighbours } from "../support/app.js";
import { above, equal, ok, otherPicture, samePicture } from "../support/expect.js";
import { Stage } from "../support/stage.js";

export const sharesEngine = true;

/** Each goes back and forth between two pictures. */
const TOGGLES = {
  iterations: (bloom, on) => (bloom.iterations = on ? 4 : 2),
  enabled: (bloom, on) => (bloom.enabled = !on),
  effect: ({ stack }, on) =>
    on ? stack.add(new BabylonBloom.GaussianBlurEffect({ iterations: 1 })) : stack.remove(stack.get("gaussianBlur")),
};

async function beside(lab, name, oursFirst) {
  const stage = await lampStage(lab);
  const early = oursFirst && stage.bloom(LAMP_ONLY);
  neighbours[name](stage);
  const bloom = early || stage.bloom(LAMP_ONLY);
  const usual = await stage.bytes();
  ok(hasHalo(usual), "a halo");
  ok(stage.scene.prePassRenderer.enabled, "the prepass to run");
  return { stage, bloom, usual };
}

/** The names of the scene's observables that a frame notifies. */
function eventsOfAFrame(stage) {
  const names = new Set();
  const observers = Object.entries(stage.scene)
    .filter(([, value]) => value instanceof BABYLON.Observable)
    .map(([name, observable]) => observable.add(() => names.add(name)));
  stage.draws();
  for (const observer of observers) observer.remove();
  return [...names];
}

function drawWith(stage, event, action) {
  stage.scene[event].addOnce(action);
  stage.draws();
}

const cases = {};
for (const [name, oursFirst] of [
  ["ssao", false],
  ["ssr", true],
  ["ssr", false],
  ["motionBlur", true],
]) {
  const where = `${name} made ${oursFirst ? "after" : "before"} ours`;

  cases[`beside ${where}, a change from any scene event shows in the next frame`] = async (lab) => {
    const { stage, bloom, usual } = await beside(lab, name, oursFirst);
    const allEvents = eventsOfAFrame(stage);
    above(allEvents.length, 10, "the events of a frame");
    const rebuilds = countCalls([stage.scene.prePassRenderer], "_update");

    for (const [turn, [what, toggle]] of Object.entries(TOGGLES).entries()) {
      // Babylon's SSAO2 is slow on llvmpipe, so there the changes share the events.
      const events = allEvents.filter((_, index) => name !== "ssao" || index % 3 === turn);
      rebuilds.calls = 0;
      toggle(bloom, true);
      const next = stage.frame();
      const changed = await stage.bytes();
      otherPicture(changed, usual, what);
      samePicture(next, changed, 2, `the frame after a change of ${what}`);
      toggle(bloom, false);
      await stage.settle();

      for (const [index, event] of events.entries()) {
        const on = index % 2 === 0;
        drawWith(stage, event, () => toggle(bloom, on));
        samePicture(stage.frame(), on ? changed : usual, 2, `the frame after a change of ${what} in ${event}`);
      }
      if (events.length % 2) toggle(bloom, false);
      await stage.settle();

      // The prepass draws into the camera's first pass, so it has to hear when that one comes or goes.
      if (!oursFirst || what === "iterations") equal(rebuilds.calls, 0, `the prepass's rebuilds for ${what}`);
    }
  };
}

export default {
  ...cases,

  async "beside ssao, the frame after a resize that changes the number of levels is right"(lab) {
    const { stage, bloom } = await beside(lab, "ssao", false);
    bloom.iterations = 8;
    const counts = new Set();
    for (const size of [20, 130, 64]) {
      stage.engine.setSize(size, size);
      const next = stage.frame();
      samePicture(next, await stage.bytes(), 1, `the frame after a resize to ${size}`);
      above(next.sum(), 50 * size * size, "its light");
      counts.add(stage.passNames().length);
    }
    equal(counts.size, 3, "the different numbers of passes");
  },

  async "beside ssao, an animation drives the settings"(lab) {
    const { stage, bloom } = await beside(lab, "ssao", false);
    const rebuilds = countCalls([stage.scene.prePassRenderer], "_update");
    const levels = new BABYLON.Animation("levels", "iterations", 60, BABYLON.Animation.ANIMATIONTYPE_FLOAT);
    levels.setKeys([0, 4].map((value) => ({ frame: 2 * value, value })));
    stage.scene.useConstantAnimationDeltaTime = true;
    stage.scene.beginDirectAnimation(bloom, [levels], 0, 8);

    let last;
    for (let frame = 0; frame < 12; frame++) {
      last = stage.frame();
      equal(hasHalo(last), bloom.iterations > 0, `whether there is a halo at ${bloom.iterations} iterations`);
    }
    equal([bloom.iterations, rebuilds.calls], [4, 0], "the iterations and the prepass's rebuilds");
    samePicture(last, await stage.bytes(), 0, "the animation's last frame");
  },

  async "beside ssr, a camera can be removed and the pipeline disposed from any scene event"(lab) {
    const { stage, bloom: first, usual } = await beside(lab, "ssr", false);
    first.dispose();
    const plain = await stage.bytes();

    for (const [index, event] of eventsOfAFrame(stage).entries()) {
      const bloom = stage.bloom(LAMP_ONLY);
      samePicture(await stage.bytes(), usual, 0, "a new pipeline's picture");
      drawWith(stage, event, () => (index % 2 ? bloom.dispose() : bloom.removeCamera(stage.camera)));
      samePicture(stage.frame(), plain, 0, `the frame after leaving in ${event}`);
      bloom.dispose();
    }
  },

  async "motion blur in the stack works beside a mirror"(lab) {
    // With its shader in the engine's cache, the blur is ready in the very frame that makes it.
    const earlier = await lampStage(lab);
    neighbours.motionBlur(earlier);
    await earlier.settle();
    earlier.scene.dispose();

    const stage = new Stage(earlier.engine);
    addMirror(stage, stage.quad(stage.standard(0.4), 8, 8), [stage.quad(stage.standard(1), 44, 44)]);
    const mover = stage.quad(stage.standard([0, 0.7, 0]), 10, 30, 12);
    const bloom = stage.bloom(LAMP_ONLY);
    const glide = async () => {
      mover.position.x = 10;
      await stage.settle();
      mover.position.x = 20;
      return stage.frame();
    };
    const sharp = await glide();

    stage.scene.getAnimationRatio = () => 1;
    bloom.stack.add(
      new BabylonBloom.PostProcessEffect("blur", (camera) => [
        new BABYLON.MotionBlurPostProcess("blur", stage.scene, 1, camera),
      ]),
    );
    const blurred = await glide();
    ok(hasHalo(blurred), "the halo");
    otherPicture(blurred.crop(10, 26, 20, 8), sharp.crop(10, 26, 20, 8), "the moving mesh");
  },
};
