import type { Effect } from "@babylonjs/core/Materials/effect.js";
import streakGlsl from "../../../shaders/glsl/glare/starStreak.fragment.glsl";
import turnGlsl from "../../../shaders/glsl/glare/starTurn.fragment.glsl";
import vertexGlsl from "../../../shaders/glsl/glare/tiles.vertex.glsl";
import streakWgsl from "../../../shaders/wgsl/glare/starStreak.fragment.wgsl";
import turnWgsl from "../../../shaders/wgsl/glare/starTurn.fragment.wgsl";
import vertexWgsl from "../../../shaders/wgsl/glare/tiles.vertex.wgsl";
import { bindTarget } from "../../babylon/renderTargets.js";
import type { Pyramid } from "../../gpu/effectDrawing.js";
import type { Pass } from "../../gpu/pass.js";
import type { PassList } from "../../gpu/passList.js";
import type { Shader } from "../../gpu/programs.js";
import type { Target } from "../../gpu/targets.js";
import type { View } from "../../gpu/view.js";
import { filters } from "../../pyramid/filters.js";
import type { StarSettings } from "../../settings/glareSettings.js";
import { glareRows, LARGEST_GAIN, setHalfPicture, type GlareStage } from "./glare.js";
import { GlareSource, levelWithTexel, PREFILTER_LEVEL, prefilterTexel } from "./glareSource.js";
import { RayLayout, SPARE_ROWS, type RayRoom } from "./rayLayout.js";

const vertex = { glsl: vertexGlsl, wgsl: vertexWgsl };
const turnShader: Shader = { name: "bloomStarTurn", glsl: turnGlsl, wgsl: turnWgsl, vertex };
const streakShader: Shader = { name: "bloomStarStreak", glsl: streakGlsl, wgsl: streakWgsl, vertex };

/** The tiles take the coarsest texels of the pyramid that give a picture at least this many rows. */
const FEWEST_ROWS = 216;
/** A ray's blur across, in the join's rows squared. A thinner diagonal would break into beads. */
const RAY_VARIANCE = 1.2;
/** The blur that a bilinear read adds, on average. */
const READ_VARIANCE = 1 / 6;
/** The blur that the streak pass adds by reading between two rows. */
const STREAK_VARIANCE = 1 / 4;
/** Shorter rays than this fade, so that none is left at length 0. */
const FADING_LENGTH = 0.02;

/**
 * Two passes whatever the number of points: one turns the light into an atlas, and one draws its rows out into rays.
 */
export class StarStage implements GlareStage<StarSettings> {
  private readonly turn: Pass;
  private readonly streak: Pass;
  private readonly turned: Target;
  private readonly rays: Target;
  private readonly source: GlareSource;
  private readonly coarse: GlareSource;
  private readonly layout = new RayLayout();
  private readonly room: RayRoom = { aspect: 1, columns: 0, pitch: 0 };
  /** The atlas's height in texels, and a row's in pixels. */
  private rows = 0;
  private rowPixels = 0;
  private gain = 0;

  constructor(
    private readonly view: View,
    pyramid: Pyramid,
  ) {
    this.turn = view.createPass("star turn", (program) => this.bindTurn(program));
    this.streak = view.createPass("star streak", (program) => this.bindStreak(program));
    this.turned = view.targets.create("star turned");
    this.rays = view.targets.create("star rays");
    this.source = new GlareSource(view, pyramid);
    this.coarse = new GlareSource(view, pyramid);
  }

  prepare(): boolean {
    const { view, room } = this;
    this.turn.use(view.programs.get(turnShader, view.levelFlags));
    this.streak.use(view.programs.get(streakShader, view.levelFlags));
    if (this.turn.hasFailed || this.streak.hasFailed) return false;

    this.rowPixels = Math.max(prefilterTexel(view), 2 ** Math.floor(Math.log2(view.height / FEWEST_ROWS)));
    room.aspect = view.width / view.height;
    room.pitch = this.rowPixels / view.height;

    // The atlas has room for any rotation and number of points.
    const diagonal = Math.sqrt(room.aspect ** 2 + 1);
    room.columns = Math.min(640, Math.max(128, Math.ceil(diagonal * glareRows(view))));
    this.rows = 2 * (Math.ceil(diagonal / 2 / room.pitch) + SPARE_ROWS + 1);
    this.turned.sized(room.columns, this.rows, view.device.lightType);
    this.rays.sized(room.columns, this.rows, view.device.lightType);
    return true;
  }

  plan(values: StarSettings): void {
    const { view, layout } = this;
    layout.update(values, this.room);
    const presence = Math.min(1, values.length / FADING_LENGTH);
    this.gain = (presence * Math.min(values.intensity, LARGEST_GAIN)) / values.points;

    // Anamorphic and Gaussian levels are too blurred for thin rays.
    const { anamorphic, filter } = view.look.bloom;
    const levelsAreSharp = anamorphic === 0 && !filters[filter].textbook;
    this.source.keep(levelsAreSharp ? levelWithTexel(view, this.rowPixels) : PREFILTER_LEVEL);
    // A texel of this level covers all the light that reaches a texel of a tile.
    this.coarse.keep(Math.max(0, levelWithTexel(view, 0.75 * layout.step * view.height)));
  }

  addPasses(passes: PassList): void {
    passes.add(this.turn, this.turned);
    passes.add(this.streak, this.rays);
  }

  bindJoin(program: Effect): void {
    const blur = this.tileVariance();
    const wanted = RAY_VARIANCE * (this.view.height / glareRows(this.view) / this.rowPixels) ** 2;
    const missing = Math.max(0, wanted - blur);
    // n binomial reads add (n − 1) / 4 of their spacing squared. Over 2.4 deviations apart, they would show as stripes.
    const gaps = Math.ceil((4 * missing) / (2.4 ** 2 * blur));
    const spacing = gaps && Math.sqrt((4 * missing) / gaps);

    this.bindTiles(program);
    bindTarget(program, "raySampler", this.rays.wrapper);
    program.setFloat4("rays", this.layout.lines, this.gain / 2 ** gaps, gaps + 1, spacing);
  }

  /** How many of the source's texels make a row's height. */
  private get texelsPerRow(): number {
    return this.rowPixels / this.source.grid.texel;
  }

  /** The blur across a ray that one read of the atlas sees, in rows squared. */
  private tileVariance(): number {
    const squared = this.texelsPerRow ** 2;
    const tent = (squared - 1) / 6;
    return (this.source.variance + READ_VARIANCE + tent) / squared + STREAK_VARIANCE + READ_VARIANCE;
  }

  private bindTiles(program: Effect): void {
    const { columns, rows, step, angle, turn } = this.layout;
    // A quarter of a row off, reads of an unturned star blur as much as those at any other angle.
    program.setFloat4("tile", columns, rows / 2 + 0.25, step, this.room.pitch);
    program.setFloat4("directions", Math.cos(angle), Math.sin(angle), Math.cos(turn), Math.sin(turn));
    program.setFloat2("atlasTexel", 1 / this.room.columns, 1 / this.rows);
  }

  private coverTiles(program: Effect): void {
    const { columns, rows, lines } = this.layout;
    const used = columns * Math.ceil(lines);
    this.bindTiles(program);
    setHalfPicture(program, this.view);
    program.setFloat4("usedPart", used, rows, used / this.room.columns, rows / this.rows);
  }

  private bindTurn(program: Effect): void {
    this.coverTiles(program);
    this.source.bind(program);
    this.coarse.bind(program, "coarseSampler", "coarseMap");
    program.setFloat2("reads", this.room.pitch / this.texelsPerRow, this.texelsPerRow);
  }

  private bindStreak(program: Effect): void {
    const { reaches, sums, isTwoSided } = this.layout;
    this.coverTiles(program);
    program.setFloat4("taper", 1 / reaches[0], 1 / reaches[1], 1 / reaches[2], Math.ceil(reaches[0] / 2 - 1e-6));
    program.setFloat4("streakGain", 1 / sums[0], 1 / sums[1], 1 / sums[2], +isTwoSided);
  }
}
