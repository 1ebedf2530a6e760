// Runs in the page: a row of things with a program each, on a new engine whose driver compiles in the background.
import { particles } from "../gallery/drawables.js";
import { Hanging, PAINT } from "../gallery/hanging.js";
import { limitOf, seeThrough } from "../gallery/kept.js";
import { blendedShader, flatNodeMaterial, litPbr, litStandard, withAlpha } from "../gallery/mixed.js";
import { above, equal } from "./expect.js";
import { setProcessing } from "./processings.js";
import { blockedNames, countByName, materialPrograms } from "./programs.js";
import { drawUntilSettled } from "./settle.js";
import { compileInBackground } from "./standIns.js";

/** Long enough that frames are drawn while a program compiles, even one that the browser has cached. */
const COMPILE_MS = 30;

/** Only the lamp passes this threshold, and only if its light above white counts. */
export const ABOVE_WHITE = { threshold: 1.5, knee: 0, intensity: 1, iterations: 1 };

function lamp(tile) {
  const material = litPbr(tile.scene, [0, 0, 0]);
  material.emissiveColor.setAll(8);
  tile.quad(material, 4);
}

const exhibits = {
  PBRMaterial: (tile) => tile.quad(litPbr(tile.scene, [0.3, 0.1, 0.02])),
  StandardMaterial: (tile) => tile.quad(litStandard(tile.scene, PAINT)),
  glass: seeThrough((tile) => tile.quad(withAlpha(litStandard(tile.scene, PAINT), 0.6))),
  ShaderMaterial: (tile) => tile.quad(tile.stage.raw(PAINT)),
  "blended ShaderMaterial": seeThrough((tile) => tile.quad(blendedShader(tile.stage, PAINT, 0.6))),
  "blended NodeMaterial": seeThrough((tile) => tile.quad(flatNodeMaterial(tile.scene, PAINT, 0.6))),
  particle: seeThrough(particles.exhibits["CPU STANDARD"]),
  lamp,
};

/** A stage on a new engine, with the list of its materials' programs. */
export async function watchedStage(lab, width = 64, height = width) {
  const stage = await lab.stage(width, height, {});
  compileInBackground(stage.engine, COMPILE_MS);
  return Object.assign(stage, { programs: materialPrograms(stage.engine) });
}

export class ProgramRow {
  /** Nothing is drawn yet. */
  static async of(lab, processing = {}) {
    const prepare = ({ scene }) => {
      scene.useConstantAnimationDeltaTime = true;
      setProcessing(scene, processing);
    };
    const watchedLab = { stage: (width, height) => watchedStage(lab, width, height) };
    return new ProgramRow(await Hanging.of(watchedLab, { exhibits, prepare }));
  }

  constructor(hanging) {
    this.hanging = hanging;
    this.stage = hanging.stage;
    this.scene = hanging.stage.scene;
    this.plainCamera = hanging.stage.addCamera("without bloom");
  }

  /** Draws until everything shows, and returns the counts of programs. Later frames are held to this picture. */
  async start() {
    this.picture = await this.hanging.picture();
    equal(blockedNames(this.stage.programs), [], "the programs that block at the start");
    return countByName(this.stage.programs);
  }

  /**
   * Takes a step and draws until the scene settles. Fails if a program blocks, or if anything is missing or wrong in
   * any frame. Returns the counts of the programs that the step has caused.
   */
  async step(what, act) {
    const { stage } = this;
    const first = stage.programs.length;
    const faults = new Set();
    act();
    await drawUntilSettled(this.scene, () => this.faultsIn(stage.frame("black")).forEach((line) => faults.add(line)));

    const blocked = blockedNames(stage.programs).map((name) => `${name} blocks`);
    equal([...blocked, ...faults], [], `the faults after ${what}`);
    return countByName(stage.programs.slice(first));
  }

  async stepWithoutCompiling(what, act) {
    equal(await this.step(what, act), {}, `the programs compiled after ${what}`);
  }

  /** The lamp's halo comes and goes, so only the centres of the tiles are compared. */
  faultsIn(picture) {
    return [...this.hanging.tiles].flatMap(([name, tile]) => {
      const { x, y } = tile.at();
      const difference = picture.crop(x, y, 1, 1).largestDifference(this.picture.crop(x, y, 1, 1));
      return difference > limitOf(exhibits[name]) ? [`${name}: ${picture.at(x, y)} for ${this.picture.at(x, y)}`] : [];
    });
  }

  expectHalo(when) {
    const tile = this.hanging.tiles.get("lamp").cutFrom(this.stage.frame("black"));
    above(tile.at(15, 12)[0] - tile.at(0, 0)[0], 20, `the halo of light above white ${when}`);
  }
}
