// Hangs many exhibits in one small picture, a tile each, and compares two pictures of it tile by tile.
import { equal } from "../support/expect.js";
import { Image } from "../support/image.js";
import { pause } from "../support/stage.js";

const TILE = 24;
const COLUMNS = 6;
/** Exact in 8 bits, and far enough from black and white for every blend mode to show on it. */
export const WALL = [51, 102, 77].map((value) => value / 255);
export const PAINT = [0.6, 0.25, 0.5];
const PATIENCE_MS = 10000;

/** An exhibit's place in the picture, with short ways to put things there. */
class Tile {
  constructor(stage, index) {
    this.stage = stage;
    this.scene = stage.scene;
    this.left = TILE * (index % COLUMNS);
    this.bottom = TILE * Math.floor(index / COLUMNS);
  }

  /** A point, in pixels from the tile's centre. */
  at(x = 0, y = 0, z = 0) {
    return new BABYLON.Vector3(this.left + TILE / 2 + x, this.bottom + TILE / 2 + y, z);
  }

  quad(material, size = 16, z = 0) {
    const { x, y } = this.at();
    return this.stage.quad(material, x, y, size, size, z);
  }

  /** A quad that cannot be told from the wall, so that only what is drawn around or over it counts as visible. */
  hiddenQuad(size = 12) {
    return this.quad(this.stage.standard(WALL), size);
  }

  texture(color = PAINT) {
    return this.stage.texture(Image.from(1, 1, () => color));
  }

  cubeTexture() {
    return new BABYLON.RawCubeTexture(this.scene, Array(6).fill(Uint8Array.of(150, 70, 120, 255)), 1);
  }

  /** A texture for the whole picture that is clear but for this tile. */
  sheet(color) {
    const { x, y } = this.at();
    const inside = (column, row) => Math.max(Math.abs(column + 0.5 - x), Math.abs(row + 0.5 - y)) < 8;
    const { width, height } = this.stage;
    return this.stage.texture(Image.from(width, height, (column, row) => (inside(column, row) ? color : [0, 0, 0, 0])));
  }

  cutFrom(picture) {
    return picture.crop(this.left, this.bottom, TILE, TILE);
  }
}

/** For exhibits whose shaders exist in GLSL alone. On WebGPU, Babylon would fetch a compiler for them. */
export function glslOnly(exhibit) {
  return Object.assign(exhibit, { glslOnly: true });
}

/** One exhibit for each of Babylon's constants of a kind, named `prefix constant`. */
export function forEachConstant(prefix, names, exhibit) {
  return Object.fromEntries(names.map((name) => [`${prefix} ${name}`, (tile) => exhibit(tile, name)]));
}

export class Hanging {
  /** `prepare` sets what holds for the whole scene. */
  static async of(lab, { exhibits, prepare, engineOptions }) {
    const shown = Object.entries(exhibits).filter(([, exhibit]) => !(lab.isWebGPU && exhibit.glslOnly));
    const stage = await lab.stage(TILE * COLUMNS, TILE * Math.ceil(shown.length / COLUMNS), engineOptions);
    stage.scene.clearColor.set(...WALL, 1);
    new BABYLON.HemisphericLight("sky", new BABYLON.Vector3(0, 0.5, -1), stage.scene).intensity = 0.8;
    prepare?.(stage);

    const tiles = new Map(shown.map(([name], index) => [name, new Tile(stage, index)]));
    for (const [name, exhibit] of shown) await exhibit(tiles.get(name));
    return new Hanging(stage, tiles);
  }

  constructor(stage, tiles) {
    this.stage = stage;
    this.tiles = tiles;
  }

  /** The picture over a black page, once every exhibit is visible and nothing changes any more. */
  async picture() {
    const deadline = performance.now() + PATIENCE_MS;
    let picture = await this.stage.bytes("black");
    let stillFrames = 0;
    // On a busy machine a few frames can outlast the deadline.
    for (let frame = 0; frame < 8 || performance.now() < deadline; frame++) {
      const showsAll = this.unseenIn(picture).length === 0;
      if (stillFrames >= 3 && showsAll) break;
      await pause(5);
      const next = showsAll ? this.stage.frame("black") : await this.stage.bytes("black");
      stillFrames = next.largestDifference(picture) === 0 ? stillFrames + 1 : 0;
      picture = next;
    }

    equal(this.unseenIn(picture), [], "the exhibits that do not show");
    equal(stillFrames >= 3, true, "whether the picture stands still");
    return picture;
  }

  /** Fails with the name of each exhibit that differs by more than 2/255. */
  expectSame(picture, expected, what) {
    const changed = [...this.tiles]
      .map(([name, tile]) => [name, tile.cutFrom(picture).largestDifference(tile.cutFrom(expected))])
      .filter(([, difference]) => !(difference <= 2))
      .map(([name, difference]) => `${name}: ${difference}`);
    equal(changed, [], `the exhibits that change ${what}`);
  }

  /** Tiles of one colour all over, like their corner. */
  unseenIn(picture) {
    const isBlank = (part) => part.largestDifference(part.map(() => part.at(0, 0))) <= 8;
    return [...this.tiles].filter(([, tile]) => isBlank(tile.cutFrom(picture))).map(([name]) => name);
  }
}
