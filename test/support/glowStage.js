// Runs in the page: rows of lamps for glow layers.
import { above, below, equal, samePicture } from "./expect.js";

/** Each scene has a row of lamps, one in each cell of this many pixels. */
export const CELL = 96;

export const lampIn = (stage, cell, material, z = 0) => stage.quad(material, CELL * (cell + 0.5), CELL / 2, 16, 16, z);
export const lampRow = (stage, count) =>
  Array.from({ length: count }, (_, cell) => lampIn(stage, cell, stage.standard(0.6)));

/** By cell and channel, what a picture has more than the plain one. */
export function halos(picture, plain) {
  const added = picture.minus(plain);
  return Array.from({ length: picture.width / CELL }, (_, cell) => {
    const part = added.crop(CELL * cell, 0, CELL, CELL);
    return [0, 1, 2].map((channel) => part.sum(channel));
  });
}

export async function rowStage(lab, cells, options) {
  const stage = await lab.stage(CELL * cells, CELL, options);
  stage.scene.clearColor.set(0.2, 0.2, 0.2, 1);
  return stage;
}

export const addLayer = (stage, options) => new BabylonBloom.BloomGlowLayer("glow", stage.scene, options);

/** Runs `steps` on both classes. After each step, the cells that it returns must glow, and the halos must agree. */
export async function compare(stage, options, ...steps) {
  const plain = await stage.bytes("#204060");
  const results = [];
  for (const Layer of [BABYLON.GlowLayer, BabylonBloom.BloomGlowLayer]) {
    const layer = new Layer("glow", stage.scene, options);
    const found = [];
    for (const step of steps) {
      const glowing = step(layer);
      found.push({ glowing, halos: halos(await stage.bytes("#204060"), plain) });
    }
    results.push(found);
    layer.dispose();
  }
  samePicture(await stage.bytes("#204060"), plain, 0, "the picture after dispose");

  // A neighbour's halo and rounding may leave this much in a cell.
  const NOISE = 600;
  results[0].forEach(({ glowing, halos: expected }, step) =>
    expected.forEach((channels, cell) => {
      equal(Math.max(...channels) > NOISE, glowing.includes(cell), `GlowLayer's glow in cell ${cell}, step ${step}`);
      channels.forEach((theirs, channel) => {
        const ours = results[1][step].halos[cell][channel];
        const what = `our halo in cell ${cell}, channel ${channel}, step ${step}, where the layer's is ${theirs},`;
        below(Math.abs(ours), Math.max(1.5 * theirs, NOISE), what);
        if (theirs > NOISE) above(ours, theirs / 1.5, what);
      });
    }),
  );
}
