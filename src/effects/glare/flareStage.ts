import type { Effect } from "@babylonjs/core/Materials/effect.js";
import discsGlsl from "../../../shaders/glsl/glare/flareDiscs.fragment.glsl";
import discsWgsl from "../../../shaders/wgsl/glare/flareDiscs.fragment.wgsl";
import { bindTarget } from "../../babylon/renderTargets.js";
import type { Pyramid } from "../../gpu/effectDrawing.js";
import type { Pass } from "../../gpu/pass.js";
import type { PassList } from "../../gpu/passList.js";
import type { Shader } from "../../gpu/programs.js";
import type { Target } from "../../gpu/targets.js";
import type { View } from "../../gpu/view.js";
import { filters } from "../../pyramid/filters.js";
import type { LensFlareSettings } from "../../settings/glareSettings.js";
import { GHOST_NUMBERS, placeGhosts } from "./ghosts.js";
import { LARGEST_GAIN, setHalfPicture, type GlareStage } from "./glare.js";
import { GlareSource, levelWithTexel, prefilterTexel } from "./glareSource.js";

// Lengths are in picture heights.
/** The size of a texel of the discs. A pyramid level has exactly this size at 540p, 1080p and 2160p. */
const DISC_TEXEL = 16 / 1080;
/** The radius of a disc's outermost ring of texture reads. */
const DISC_RADIUS = 0.05;
const DISC_AREA = Math.PI * ((7 / 6) * DISC_RADIUS) ** 2;
/** The ring is made from the finest level that gives a picture at most this many rows. */
const RING_SOURCE_ROWS = 20;
/** The side of the square that feeds the ring, to the right of the discs. */
const PATCH_TEXELS = 12;
const PATCH_RADIUS = (PATCH_TEXELS / 2) * DISC_TEXEL;
/** A real ghost is a little brighter at its rim. */
const RIM = 1.7;

/** Reads spaced evenly round a circle, as a sum in either language. */
function ringOfReads(radius: number, count: number, phase: number): string {
  const angles = Array.from({ length: count }, (_, index) => (2 * Math.PI * (index + phase)) / count);
  const offsets = angles.map((angle) => [Math.cos(angle), Math.sin(angle)].map((part) => (radius * part).toFixed(6)));
  return offsets.map((offset) => `read(level,map,${offset})`).join("+");
}

function writeDiscsShader(): Shader {
  // At these phases the reads do not fall into step with the texels, which would make a moving disc pulse.
  const inner = [
    ringOfReads(0, 1, 0),
    ringOfReads(DISC_RADIUS / 3, 6, 0.25),
    ringOfReads((2 * DISC_RADIUS) / 3, 12, 0.375),
  ].join("+");
  const rim = ringOfReads(DISC_RADIUS, 18, 0.75);
  const write = (source: string) => source.replace("$INNER", inner).replace("$RIM", rim);
  return { name: "bloomFlareDiscs", glsl: write(discsGlsl), wgsl: write(discsWgsl) };
}

const discsShader = /*#__PURE__*/ writeDiscsShader();

/**
 * One small pass makes a disc of every strong light. The pass that joins glare and halo draws the ghosts and the ring
 * from those.
 */
export class FlareStage implements GlareStage<LensFlareSettings> {
  private readonly pass: Pass;
  private readonly discs: Target;
  private readonly source: GlareSource;
  private readonly finer: GlareSource;
  private readonly coarse: GlareSource;
  private readonly ghosts = new Float32Array(GHOST_NUMBERS);
  private finerShare = 0;
  private values!: LensFlareSettings;
  /** What the discs cover. They overhang the picture, so that every disc is whole. */
  private spanX = 0;
  private spanY = 0;

  constructor(
    private readonly view: View,
    pyramid: Pyramid,
  ) {
    this.pass = view.createPass("lensFlare discs", (program) => this.bindDiscs(program));
    this.discs = view.targets.create("lensFlare discs");
    this.source = new GlareSource(view, pyramid);
    this.finer = new GlareSource(view, pyramid);
    this.coarse = new GlareSource(view, pyramid);
  }

  prepare(): boolean {
    const { view } = this;
    if (this.pass.use(view.programs.get(discsShader, view.levelFlags)).hasFailed) return false;

    const columns = texelsToCover(view.width / view.height);
    const rows = texelsToCover(1);
    this.spanX = columns * DISC_TEXEL;
    this.spanY = rows * DISC_TEXEL;
    this.discs.sized(columns + PATCH_TEXELS, rows, view.device.lightType);
    return true;
  }

  plan(values: LensFlareSettings): void {
    this.values = values;
    const { view } = this;
    // The Gaussian filter reaches the same blur one level earlier.
    const shift = filters[view.look.bloom.filter].depth - 1;
    const pixels = Math.fround(view.height * DISC_TEXEL);
    const level = levelWithTexel(view, pixels);
    this.source.keep(Math.max(0, level + shift));
    this.finer.keep(Math.max(0, level + shift - 1));
    // The finer level has a quarter of the variance.
    const excess = 1 - (pixels / (prefilterTexel(view) * 2 ** (level + 1))) ** 2;
    this.finerShare = level + shift > 0 ? (4 / 3) * excess : 0;
    this.coarse.keep(Math.max(0, levelWithTexel(view, view.height / RING_SOURCE_ROWS)));
  }

  addPasses(passes: PassList): void {
    passes.add(this.pass, this.discs);
  }

  bindJoin(program: Effect): void {
    const { haloIntensity, haloRadius, haloWidth, dispersion } = this.values;
    const { spanX, spanY } = this;
    const width = spanX + 2 * PATCH_RADIUS;
    bindTarget(program, "discSampler", this.discs.wrapper);
    program.setFloat4("discMap", 1 / width, 1 / spanY, spanX / 2 / width, 0.5);
    const count = placeGhosts(this.values, this.ghosts);
    program.setFloat3("discLimits", (spanX - DISC_TEXEL) / 2, (spanY - DISC_TEXEL) / 2, count);
    program.setFloatArray4("ghosts", this.ghosts);

    const parting = 0.3 * dispersion * haloWidth;
    const gain = Math.min(haloIntensity, LARGEST_GAIN);
    program.setFloat4("ringRadii", haloRadius + parting, haloRadius, haloRadius - parting, 2 / haloWidth);
    program.setFloat4("ringFeed", spanX / 2 + PATCH_RADIUS, 0, PATCH_RADIUS - 0.6 * DISC_TEXEL, gain);
  }

  private bindDiscs(program: Effect): void {
    const { spanX, spanY, coarse } = this;
    const { dispersion } = this.values;
    setHalfPicture(program, this.view);
    this.source.bind(program);
    this.finer.bind(program, "finerSampler", "finerMap");
    program.setFloat("finerShare", this.finerShare);
    program.setFloat4("sourceMap", spanX + 2 * PATCH_RADIUS, spanY, -spanX / 2, -spanY / 2);
    program.setFloat3("rimGain", RIM * (1 + 0.5 * dispersion), RIM, RIM * (1 - 0.5 * dispersion));

    const { texel } = coarse;
    coarse.bind(program, "coarseSampler", "coarseMap");
    program.setFloat4("coarseGrid", coarse.left + texel / 2, coarse.bottom + texel / 2, texel, texel ** 2 / DISC_AREA);
    program.setFloat3("ringPatch", spanX / 2 + PATCH_RADIUS, 0, PATCH_RADIUS);

    // The ring's threshold is scaled by the coarse level's blur, so that a small light passes both thresholds together.
    const threshold = Math.min(this.values.threshold ** 2.2, 1e9);
    const spread = 2 * Math.PI * coarse.variance * texel ** 2;
    program.setFloat2("thresholds", threshold, (threshold * DISC_AREA) / spread);
  }
}

function texelsToCover(side: number): number {
  return 2 * Math.ceil((side / 2 + DISC_RADIUS) / DISC_TEXEL + 0.6);
}
