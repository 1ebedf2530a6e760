import type { StarSettings } from "../../settings/glareSettings.js";

/** A ray falls off as `(1 − distance / reach)⁴`, so it ends in a point. This reach puts 1% at its length. */
const REACH_PER_LENGTH = 1 / (1 - Math.sqrt(0.1));
/** How much further than green each channel reaches at full dispersion. Red light is bent the most. */
const SPREADS = [0.4, 0, -0.3];
/** Columns within the shortest channel's reach. Fewer would show as bands of colour. */
const COLUMNS_PER_RAY = 8.5;
/** Black rows above and below the picture, for the blur across a ray. */
export const SPARE_ROWS = 8;

/** The dimensions of the space in which rays are laid out. Lengths are in picture heights. */
export interface RayRoom {
  /** The picture's width. */
  aspect: number;
  /** The atlas's width in texels. */
  columns: number;
  /** The height of its rows. */
  pitch: number;
}

/**
 * Places a star's lines in the atlas, side by side. Rays are thin but smooth, so a tile's texels are fine across its
 * line and coarse along it. Reused from frame to frame.
 */
export class RayLayout {
  /** With an even number of points, each line holds two rays. A volume can blend in part of a line. */
  lines = 0;
  isTwoSided = false;
  /** In radians: the first line, and the turn to the next. */
  angle = 0;
  turn = 0;
  /** A tile's size in texels, and the width of a column in picture heights. */
  columns = 0;
  rows = 0;
  step = 0;
  /** By channel: how far a ray reaches in columns, and the sum of its columns' weights. */
  readonly reaches = [0, 0, 0];
  readonly sums = [0, 0, 0];

  update({ points, rotation, length, dispersion }: StarSettings, room: RayRoom): void {
    this.isTwoSided = points % 2 === 0;
    this.lines = this.isTwoSided ? points / 2 : points;
    this.angle = ((rotation % 360) * Math.PI) / 180;
    this.turn = (2 * Math.PI) / points;

    const reach = length * REACH_PER_LENGTH;
    this.fitTiles(reach * (1 + dispersion * SPREADS[2]), room);

    for (let channel = 0; channel < 3; channel++) {
      this.reaches[channel] = Math.max(1, (reach * (1 + dispersion * SPREADS[channel])) / this.step);
      this.sums[channel] = sumOfWeights(this.reaches[channel]);
    }
  }

  private fitTiles(reach: number, { aspect, columns, pitch }: RayRoom): void {
    let along = 0;
    let across = 0;
    for (let line = 0; line < this.lines; line++) {
      const cos = Math.abs(Math.cos(this.angle + line * this.turn));
      const sin = Math.abs(Math.sin(this.angle + line * this.turn));
      along = Math.max(along, (aspect * cos + sin) / 2);
      across = Math.max(across, (aspect * sin + cos) / 2);
    }

    // A tile has a middle column, and a black one at each end.
    const mostOnASide = Math.floor((columns / Math.ceil(this.lines) - 3) / 2);
    this.step = Math.max(reach / COLUMNS_PER_RAY, 2 * pitch, along / mostOnASide);
    this.columns = 2 * Math.min(mostOnASide, Math.ceil(along / this.step)) + 3;
    this.rows = 2 * (Math.ceil(across / pitch) + SPARE_ROWS);
  }
}

/** A light's own column counts half, since the other half lies behind the light. */
function sumOfWeights(reach: number): number {
  let sum = 0.5;
  for (let column = 1; column < reach; column++) sum += (1 - column / reach) ** 4;
  return sum;
}
