// Runs in the page: rows of lamps for glow layers.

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
