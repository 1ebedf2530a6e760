// A canvas clamps a fragment's colour and alpha before it blends, and a float target does not. "auto" hides that.
import { Hanging } from "../gallery/hanging.js";
import { expectKept, OUT_OF_REACH, overBothPages, seeThrough } from "../gallery/kept.js";
import { additive, blendedShader, flatNodeMaterial, litStandard, mapExhibits, overWall } from "../gallery/mixed.js";
import { ACES, setProcessing } from "../support/processings.js";
import { Stage } from "../support/stage.js";

export const alsoOnBabylon8 = true;
export const sharesEngine = true;

const BROWN = [0.2, 0.1, 0.05];
const outputs = {
  "alpha 4": [BROWN, 4],
  "alpha -1": [BROWN, -1],
  "negative colour": [[-2, 0.4, -0.3], 0.5],
};
const kinds = {
  ShaderMaterial: (tile, color, alpha) => blendedShader(tile.stage, color, alpha),
  "additive ShaderMaterial": (tile, color, alpha) => additive(blendedShader(tile.stage, color, alpha)),
  NodeMaterial: (tile, color, alpha) => flatNodeMaterial(tile.scene, color, alpha),
};

/** Some of these rightly draw nothing, so a dot beside each shows that its tile is drawn. */
function withDot(tile, material) {
  const { x, y } = tile.at(10, 10);
  tile.stage.quad(tile.stage.raw(1), x, y, 2);
  tile.quad(material);
}

const overClearColor = {};
for (const [kind, create] of Object.entries(kinds)) {
  for (const [output, values] of Object.entries(outputs))
    overClearColor[`${kind}, ${output}`] = seeThrough((tile) => withDot(tile, create(tile, ...values)));
}
const overLitWall = overWall((scene) => litStandard(scene, [0.5, 0.6, 0.7]));
const exhibits = { ...overClearColor, ...mapExhibits(overClearColor, overLitWall, ", over a wall") };

async function expectAsOnCanvas(lab, settings, pipelineFirst) {
  const room = { exhibits, prepare: ({ scene }) => setProcessing(scene, settings) };
  let hanging = await Hanging.of(lab, room);
  const plain = await overBothPages(hanging);

  if (pipelineFirst) {
    const { engine, scene } = hanging.stage;
    scene.dispose();
    hanging = await Hanging.of({ stage: () => new Stage(engine) }, room);
  }
  hanging.stage.bloom(OUT_OF_REACH);
  await expectKept(hanging, exhibits, plain);
}

const TITLE = "alpha outside 0 to 1 and negative colour draw as on a canvas";

export default {
  [`${TITLE}, with the pipeline made first`]: (lab) => expectAsOnCanvas(lab, {}, true),
  [`${TITLE}, with the pipeline made later`]: (lab) => expectAsOnCanvas(lab, {}, false),
  [`${TITLE} under ACES, with the pipeline made first`]: (lab) => expectAsOnCanvas(lab, ACES, true),
  [`${TITLE} under ACES, with the pipeline made later`]: (lab) => expectAsOnCanvas(lab, ACES, false),
};
