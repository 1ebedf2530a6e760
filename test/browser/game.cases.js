// A small game in a plain render loop, with the README's one line and nothing else.
import { runLoop } from "../support/app.js";
import { above, equal, samePicture } from "../support/expect.js";
import { buildGame, landmarks } from "../support/game.js";
import { blockedNames, countByName } from "../support/programs.js";
import { watchedStage } from "../support/programStage.js";
import { readCanvas } from "../support/stage.js";

export const scripts = ["gui"];

const PATIENCE_MS = 20000;
const STILL_FRAMES = 8;
/** The centre of the explosion in each player's view, and a pixel of the sky beside it. */
const EXPLOSIONS = [36, 92].map((x) => ({ centre: [x, 43], beside: [x, 50] }));

const redAt = (picture, place) => picture.at(...place)[0];
const explodes = (picture) => EXPLOSIONS.every(({ centre }) => redAt(picture, centre) > 240);

/** Runs the loop until the picture `isDone` and stands still with nothing left to compile, or until patience ends. */
async function play(stage, { isDone = () => true, onFrame = () => {} } = {}) {
  const deadline = performance.now() + PATIENCE_MS;
  const isCompiling = () =>
    !stage.engine.isWebGPU && stage.programs.some((program) => !program.isComplete && !program.blocked);
  let last;
  let stillFrames = 0;

  await runLoop(stage, () => {
    const picture = readCanvas(stage.engine.getRenderingCanvas(), "magenta");
    const isStill = last && picture.largestDifference(last) === 0 && !isCompiling();
    stillFrames = isStill && isDone(picture) ? stillFrames + 1 : 0;
    last = picture;
    onFrame(picture);
    return stillFrames >= STILL_FRAMES || performance.now() > deadline;
  });
  return last;
}

function changedLandmarks(picture, plain) {
  return Object.entries(landmarks).flatMap(([name, { at, limit }]) => {
    const difference = picture.crop(...at, 1, 1).largestDifference(plain.crop(...at, 1, 1));
    return difference > limit ? [`${name}: ${picture.at(...at)} for ${plain.at(...at)}`] : [];
  });
}

function expectPlainPicture(picture, plain) {
  equal(changedLandmarks(picture, plain), [], "the things that change with nothing glowing");
  samePicture(picture, plain, 8, "the whole picture with nothing glowing");
}

/** Plays an explosion and the calm after it, and returns both pictures. */
async function playRound(stage, explosion, isAtItsHeight) {
  explosion.isVisible = true;
  const exploding = await play(stage, { isDone: isAtItsHeight });
  explosion.isVisible = false;
  return { exploding, calm: await play(stage) };
}

async function startWithoutBloom(lab) {
  const stage = await watchedStage(lab, 128, 64);
  const explosion = buildGame(stage);
  const plain = await playRound(stage, explosion, explodes);
  equal(explodes(plain.exploding), true, "whether the explosion shows without the pipeline");
  return { stage, explosion, plain };
}

const addBloom = (scene) => new BabylonBloom.BloomRenderingPipeline("bloom", scene, scene.activeCameras);

const haloGains = (picture, plain) => EXPLOSIONS.map(({ beside }) => redAt(picture, beside) - redAt(plain, beside));

async function expectRoundWithBloom(stage, explosion, plain) {
  const glows = (picture) => explodes(picture) && Math.min(...haloGains(picture, plain.exploding)) > 10;
  const { exploding, calm } = await playRound(stage, explosion, glows);
  expectPlainPicture(calm, plain.calm);
  for (const [side, gain] of haloGains(exploding, plain.exploding).entries())
    above(gain, 10, `the halo that player ${side + 1} sees`);
  equal(blockedNames(stage.programs), [], "the programs that block");
}

async function expectStartWithBloom(lab, without) {
  const stage = await watchedStage(lab, 128, 64);
  const explosion = buildGame(stage);
  addBloom(stage.scene);

  await expectRoundWithBloom(stage, explosion, without.plain);
  equal(countByName(stage.programs), countByName(without.stage.programs), "the programs of the materials");
}

async function expectBloomToComeAndGo({ stage, explosion, plain }) {
  const changes = new Set();
  const watch = (picture) => changedLandmarks(picture, plain.calm).forEach((line) => changes.add(line));

  const bloom = addBloom(stage.scene);
  await play(stage, { onFrame: watch });
  equal([...changes], [], "the things that change in some frame as bloom comes");
  await expectRoundWithBloom(stage, explosion, plain);

  bloom.dispose();
  expectPlainPicture(await play(stage, { onFrame: watch }), plain.calm);
  equal([...changes], [], "the things that change in some frame as bloom goes");
  equal(blockedNames(stage.programs), [], "the programs that block as bloom goes");
}

export default {
  async "a game keeps its picture and its explosions glow, whether it starts with bloom or gains it later"(lab) {
    const without = await startWithoutBloom(lab);
    await expectStartWithBloom(lab, without);
    await expectBloomToComeAndGo(without);
  },
};
