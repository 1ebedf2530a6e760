// Runs in the page: checks that a pipeline with nothing to glow keeps a scene's picture.
import { equal, otherPicture, samePicture } from "./expect.js";

export const NO_GLOW = { threshold: 50 };

export function toneMap({ scene }) {
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1, exposure: 1.6 });
}

/** The pipeline comes after the scene has drawn. */
export async function expectKeptLate(lab, build, options = {}) {
  const stage = await lab.stage(64, 64, options);
  const empty = await stage.bytes("black");
  await build(stage);
  const plain = await stage.bytes("black");
  otherPicture(plain, empty, "the plain scene");
  stage.bloom(NO_GLOW);
  await stage.settle();
  const seen = await stage.bytes("black");
  samePicture(seen, plain, 3, `the picture (centre ${seen.at(32, 32)}, plain ${plain.at(32, 32)})`);
}

/** The pipeline comes first. */
export async function expectKeptEarly(lab, build, options = {}) {
  const pictures = [];
  for (const hasBloom of [false, true]) {
    const stage = await lab.stage(64, 64, options);
    if (hasBloom) stage.bloom(NO_GLOW);
    await build(stage);
    pictures.push(await stage.bytes("black"));
    if (!hasBloom) equal(lab.takeLogs(), [], "the plain scene's errors");
  }
  const [plain, seen] = pictures;
  samePicture(seen, plain, 3, `the picture (centre ${seen.at(32, 32)}, plain ${plain.at(32, 32)})`);
}
