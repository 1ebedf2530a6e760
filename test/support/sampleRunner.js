// Runs in the page: runs a sample of the docs in a small scene, and checks what it does to the picture.
import { above, equal, otherPicture } from "./expect.js";
import { inLab } from "./lab.js";
import { claimOf } from "./sampleClaims.js";

/** The page behind the canvas, which shows where the canvas is transparent. */
const PAGE = "blue";

function whiteImage() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1, height: 1 });
  Object.assign(canvas.getContext("2d"), { fillStyle: "white" }).fillRect(0, 0, 1, 1);
  return canvas.toDataURL();
}

/** Takes the imports from the globals, and gives every image file a white pixel. */
function asFunctionBody(code) {
  const globalFor = (path) => (path.startsWith("babylon-bloom") ? "BabylonBloom" : "BABYLON");
  return code
    .replace(/^import ".*$/gm, "")
    .replace(/^import (\{.*\}) from "(.*)";/gm, (_, names, path) => `const ${names} = ${globalFor(path)};`)
    .replace(/"\w+\.png"/g, JSON.stringify(whiteImage()));
}

/** A tilted lamp in the middle, and a dull patch in a corner for the effects that change colours. */
function createContext(stage, code, profileText) {
  const mesh = stage.quad(stage.pbr([8, 6, 4]), 32, 32, 10);
  mesh.rotation.z = 0.3;
  stage.quad(stage.standard([0.2, 0.5, 0.3]), 8, 8, 12);
  return {
    scene: stage.scene,
    camera: stage.camera,
    mesh,
    bloom: /const bloom\b|new Bloom/.test(code) ? null : stage.bloom({ intensity: 0.08 }),
    ui: { layer: null },
    fetch: async () => new Response(profileText),
  };
}

/** The pipeline or the task that the scene has now, whoever made it. */
function bloomOf({ frameGraph, postProcessRenderPipelineManager }) {
  return frameGraph?.getTaskByName("bloom") ?? postProcessRenderPipelineManager.supportedPipelines[0];
}

async function pictureWithout(stage, part) {
  part.enabled = false;
  const picture = await stage.bytes(PAGE);
  part.enabled = true;
  return picture;
}

async function expectHalo(stage, picture) {
  const redBesideLamp = (image) => image.at(40, 32)[0];
  const plain = await pictureWithout(stage, bloomOf(stage.scene));
  above(redBesideLamp(picture), redBesideLamp(plain) + 5, "the light beside the lamp");
}

async function expectEveryEffectToShow(stage, picture) {
  for (const effect of bloomOf(stage.scene).stack ?? []) {
    const difference = picture.largestDifference(await pictureWithout(stage, effect));
    above(difference, 2, `the difference that "${effect.name}" makes`);
  }
}

/** A sample must change the picture, or keep its own claim. It must leave a halo, and each of its effects must show. */
export function checkSample(code, backend, profileText) {
  const check = async (lab) => {
    const stage = await lab.stage(64);
    equal(stage.engine.isWebGPU, lab.isWebGPU, "isWebGPU of the page's shared engine");
    const context = createContext(stage, code, profileText);
    const claim = claimOf(code);
    claim.prepare?.(stage, context);
    const before = await stage.bytes(PAGE);

    const run = new Function(...Object.keys(context), `return (async () => { ${asFunctionBody(code)} })();`);
    await run(...Object.values(context));
    claim.afterwards?.(stage, context);
    const after = await stage.bytes(PAGE);

    if (claim.check) claim.check({ before, after, takeLogs: lab.takeLogs }, context);
    else otherPicture(after, before, "the pictures before and after the sample");
    await expectHalo(stage, after);
    await expectEveryEffectToShow(stage, after);
  };
  return inLab(check, backend, true);
}
